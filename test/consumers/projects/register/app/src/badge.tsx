export const element = (tag: string, _props: unknown, text: string) => `${tag}:${text}`;

export const badge = <b>new</b>;
