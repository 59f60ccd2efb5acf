import { loaded } from '../loaded';

loaded.push('feeding');
