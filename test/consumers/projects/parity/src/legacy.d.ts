declare const legacy: any;
export = legacy;
