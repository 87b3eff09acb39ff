// The limits in docs/rare-limits.md that apply with experimentalDecorators on, each with its cure.
import { AllowedFor } from 'allowed-for';
import { Column, DataType, Model, Sequelize, Table } from 'sequelize-typescript';
import { verifyOnlyA } from '../support/mismatches';
import { allowedAs } from '../support/outcomes';

it('a static initialiser runs before the decorators, so the copy that it binds is unguarded', () => {
  class Store {
    static early = new Store();
    handler = this.save.bind(this);
    @AllowedFor('a') save() {}
  }
  expect(allowedAs(Store.early, self => self.handler())).toEqual(['a', 'b', 'c']);
  expect(allowedAs(new Store(), self => self.handler())).toEqual(['a']);
});

it('verifyGuards catches that copy, if it stands in for the method and the factory gives that instance', async () => {
  class Store {
    static early = new Store();
    constructor() {
      this.run = this.run.bind(this);
    }
    @AllowedFor('a') run() {}
  }
  expect(await verifyOnlyA(fields => Object.assign(Store.early, fields))).toHaveLength(1);
  expect(await verifyOnlyA(fields => Object.assign(new Store(), fields))).toEqual([]);
});

it("sequelize-typescript's @Column keeps the setter beneath it, so a guard has to stand there", () => {
  @Table
  class Article extends Model {
    @AllowedFor('a') @Column(DataType.STRING) set above(value) {
      this.setDataValue('above', value);
    }
    @Column(DataType.STRING) @AllowedFor('a') set below(value) {
      this.setDataValue('below', value);
    }
  }
  new Sequelize({ validateOnly: true, models: [Article] });
  expect(allowedAs(Article.build(), self => self.set('above', 'text'))).toEqual(['a', 'b', 'c']);
  expect(allowedAs(Article.build(), self => self.set('below', 'text'))).toEqual(['a']);
  expect(allowedAs(Article.build(), self => (self.below = 'text'))).toEqual(['a']);
});
