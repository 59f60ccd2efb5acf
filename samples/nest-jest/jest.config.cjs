module.exports = {
  transform: { '\\.ts$': 'mockwire/jest-transform' },
  setupFiles: ['reflect-metadata'],
  resetMocks: true,
  // NestJS 11 is the last CommonJS release, and this repository installs it under another name.
  moduleNameMapper: { '^@nestjs/common$': 'nestjs-common11' },
};
