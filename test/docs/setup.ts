// The manual recommends this setting, so its examples have to pass under it.
import { configure } from 'mockwire';

configure({ behavior: { doubts: 'fail' } });
