// An AST transformer for ts-jest, which reports each file that goes through its language service.
exports.name = 'report-checks';
exports.version = 1;
exports.factory = (compiler) => () => (file) => {
  if (compiler._languageService) console.error(`checked ${file.fileName}`);
  return file;
};
