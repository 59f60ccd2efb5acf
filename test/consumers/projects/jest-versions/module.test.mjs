import { expect } from '@jest/globals';
import { mockerTest, useProvider } from 'mockwire/jest';

class Clock {}

useProvider('jest');

mockerTest(Clock)('works in an ES module', ({ component, mocker, fixture }) => {
  expect([component.constructor, mocker.provider.name, fixture.seed]).toEqual([Clock, 'jest', 0]);
});
