import { AllowedFor } from 'allowed-for';

export class Panel {
  genusType = 'a';
  // @ts-expect-error A legacy decorator cannot guard a field.
  @AllowedFor('a') save = () => {};
  // @ts-expect-error Nor a static one.
  @AllowedFor('a') static load = () => {};
  // @ts-expect-error Nor a parameter.
  open(@AllowedFor('a') _id: string) {}
}

export const forApplyDecorators: MethodDecorator & ClassDecorator = AllowedFor('a');
