const node = require('jest-environment-node');

module.exports = class extends (node.TestEnvironment ?? node) {
  async teardown() {
    const { afterTeardown } = this.global;
    await super.teardown();
    // Jest 27 ends its runtime just after the environment.
    setImmediate(() => afterTeardown?.());
  }
};
