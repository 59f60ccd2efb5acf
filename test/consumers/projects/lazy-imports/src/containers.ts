export { Test } from '@nestjs/testing';
export { Container } from 'inversify';
export { container } from 'tsyringe';
