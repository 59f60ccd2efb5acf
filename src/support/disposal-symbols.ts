// Node 20 has these symbols in its main realm only, so not in the one where Jest runs a test file,
// and some browsers lack them too. Compiled `using` declarations read them from `Symbol`. The values
// are Node's own, so that its timers and file handles can be disposed from any realm.
for (const name of ['dispose', 'asyncDispose']) {
  if (!(name in Symbol))
    Object.defineProperty(Symbol, name, { value: Symbol.for(`nodejs.${name}`) });
}
