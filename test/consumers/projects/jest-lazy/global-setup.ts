import { next } from './src/tools/counter';

export default (): void => {
  process.once('exit', () => console.log(`global set-up counted ${next()}`));
};
