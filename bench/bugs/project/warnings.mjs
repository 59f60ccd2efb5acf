// A reporter that lists the test files in which mockwire printed a doubt.
import { writeFileSync } from 'node:fs';

export default class Warnings {
  files = new Set();

  onInit(vitest) {
    this.vitest = vitest;
  }

  onUserConsoleLog({ content, taskId }) {
    if (!content.includes('mockwire cannot vouch')) return;
    this.files.add(this.vitest.state.idMap.get(taskId).file.filepath);
  }

  onTestRunEnd() {
    writeFileSync('warnings.json', JSON.stringify([...this.files]));
  }
}
