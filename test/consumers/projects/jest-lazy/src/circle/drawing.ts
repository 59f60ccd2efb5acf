import { kinds } from './square';

export const draw = (): unknown => kinds;
