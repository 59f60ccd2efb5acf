import assert from 'node:assert/strict';
import { Mocker } from 'mockwire';

it('another file', () => assert.notEqual(new Mocker().provider.name, 'node-test'));
