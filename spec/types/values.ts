// What a field has to be for a listed value to match it. It compiles with `strict` and without.
import { AllowedFor, DeniedFor } from 'allowed-for';

class Status {
  constructor(readonly name: string) {}
}

type Branded = string & { readonly brand: 'id' };

export class Order<Extra, Stage extends 'a' | 'b'> {
  status = new Status('paid');
  createdAt = new Date();
  tags: string[] = [];
  deletedAt: Date | null = null;
  pending = Promise.resolve('a');
  id!: Branded;
  anything: unknown;
  // eslint-disable-next-line @typescript-eslint/no-wrapper-object-types
  boxed!: String;
  // eslint-disable-next-line @typescript-eslint/no-unsafe-function-type
  signal!: Function;
  either!: Status | 'none';
  extra!: Extra;
  stage!: Stage;
  protected props: { status: 'open' | 'cancelled' } = { status: 'open' };

  @AllowedFor(null, { field: 'deletedAt' }) live() {}
  @DeniedFor(null, { field: 'deletedAt' }) deleted() {}
  @AllowedFor('x', { field: 'id' }) branded() {}
  @AllowedFor('x', { field: 'anything' }) untyped() {}
  @AllowedFor('x', { field: 'boxed' }) wide() {}
  @AllowedFor('x', { field: 'signal' }) called() {}
  @AllowedFor('none', { field: 'either' }) union() {}
  @AllowedFor('x', { field: 'extra' }) generic() {}
  @AllowedFor('a', { field: 'stage' }) constrained() {}
  @AllowedFor('paid', { field: 'status.name' }) inside() {}
  @DeniedFor('cancelled', { field: 'props.status' }) hidden() {}
}

export class Wrong {
  status = new Status('paid');
  createdAt = new Date();
  tags: string[] = [];
  either!: Status | 'none';
  protected props: { status: 'open' | 'cancelled' } = { status: 'open' };

  // @ts-expect-error An instance is no string.
  @AllowedFor('paid', { field: 'status' }) instance() {}
  // @ts-expect-error Nor is a date.
  @DeniedFor('2020-01-01', { field: 'createdAt' }) date() {}
  // @ts-expect-error Nor is an array.
  @AllowedFor('new', { field: 'tags' }) array() {}
  // @ts-expect-error The primitive of the union is another.
  @AllowedFor('paid', { field: 'either' }) union() {}
  // @ts-expect-error Nor is what this reader gives.
  @AllowedFor('paid', { field: 'status', read: (self: Wrong) => self.status }) read() {}
  // @ts-expect-error A path through a protected field is checked.
  @DeniedFor('canceled', { field: 'props.status' }) hidden() {}
}
