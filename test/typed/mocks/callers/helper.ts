import { Mocker } from 'mockwire';

export const mockCache = () => new Mocker().getObject<{ get<T>(key: string): T }>();
