export interface Note {
  text: string;
}

throw new Error('A module that is imported for a type alone was loaded.');
