export interface Loader {
  load<T>(kind: new () => T): T;
}

class Pallet {
  height = 0;
}

const load = <T>(loader: Loader, kind: new () => T) => loader.load(kind);

export const isPalletLoaded = (loader: Loader) => load(loader, Pallet) instanceof Pallet;
