import { configure } from 'mockwire';

configure({ behavior: { doubts: 'fail' } });
