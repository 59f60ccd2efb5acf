export { Container } from 'inversify';
export { container } from 'tsyringe';
