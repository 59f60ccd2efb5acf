import 'reflect-metadata';
import { configure } from 'mockwire';

if (process.env.DOUBTS) configure({ behavior: { doubts: process.env.DOUBTS } });
