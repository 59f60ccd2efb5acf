export const setting: string = JSON.parse('{'); // thrown here
