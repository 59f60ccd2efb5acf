export { asVitest, vitestProvider, type VitestView } from '../../providers/vitest.js';
export { mockerTest, type MockerFixtures } from './mocker-test.js';
export { useProvider } from './use-provider.js';
