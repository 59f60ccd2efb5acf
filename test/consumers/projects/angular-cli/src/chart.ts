import { Component } from '@angular/core';

@Component({ selector: 'app-chart', template: '' })
export class Chart {}
