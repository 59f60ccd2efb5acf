import { Injectable } from '@nestjs/common';

const mark: PropertyDecorator = () => {};

export class Note {
  @mark text!: string;
}

export const register = (): unknown => Injectable()(Note);
