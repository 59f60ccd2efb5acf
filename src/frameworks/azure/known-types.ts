// The one place where this folder reaches across: its stand-ins verify as the known types do.
export { stamp, verifyCount, type Stamped } from '../../known-types/core.js';
export { memberNames, classPrototypes } from '../../known-types/declared.js';
export { addLogger, type Logs } from '../../known-types/logging/index.js';
export { readTarget, serve } from '../../known-types/serve.js';
