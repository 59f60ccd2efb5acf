import * as counter from './counter';

const first: unknown = require('./first');

export const modules = () => ({ counter, first });
