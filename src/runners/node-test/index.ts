export { asNodeTest, nodeTestProvider, type NodeTestView } from '../../providers/node-test.js';
