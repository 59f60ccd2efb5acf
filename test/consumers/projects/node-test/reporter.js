/** Prints one line of JSON for each test's end, and for each diagnostic. */
export default async function* report(source) {
  for await (const { type, data } of source) {
    if (!['test:pass', 'test:fail', 'test:diagnostic'].includes(type)) continue;
    const { name, message, file, skip, todo, details } = data;
    const error = details?.error?.cause ?? details?.error;
    const text = message ?? error?.stack ?? error;
    yield `${JSON.stringify({ type, name, file, skip, todo, text })}\n`;
  }
}
