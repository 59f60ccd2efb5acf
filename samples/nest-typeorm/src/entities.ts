import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';

@Entity()
export class Member {
  @PrimaryGeneratedColumn()
  id!: number;

  @Column('text')
  email!: string;

  @Column('boolean')
  active!: boolean;
}

@Entity()
export class Departure {
  @PrimaryGeneratedColumn()
  id!: number;

  @Column('int')
  memberId!: number;
}
