// The checker reserves the name of its pipe with an instance that never answers. Windows lets no client
// connect to that one, but wine does. So under wine, a client takes it first, and keeps the second.
const fs = require('node:fs');

const { openSync } = fs;
const PATIENCE_MS = 60_000;

function connect(path, flags) {
  const deadline = Date.now() + PATIENCE_MS;
  for (;;) {
    try {
      return openSync(path, flags);
    } catch (error) {
      if (Date.now() > deadline) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20);
    }
  }
}

fs.openSync = (path, flags, mode) => {
  if (!String(path).startsWith('\\\\.\\pipe\\typescript-')) return openSync(path, flags, mode);
  connect(path, flags);
  return connect(path, flags);
};
