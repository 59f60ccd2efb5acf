/** The line by which compilers mark CommonJS that was an ES module. */
export const ES_MODULE_MARK: RegExp =
  /^(?:Object\.defineProperty\(exports, ['"]__esModule\b|exports\.__esModule =).*/m;

/** Whether a compiler made this CommonJS from an ES module, whose imports were named ones. */
export const wasModule = (code: string): boolean => ES_MODULE_MARK.test(code);
