import { applyDecorators } from '@nestjs/common';
import { AllowedFor, AlwaysAllowed } from 'allowed-for';
import { createMetadata } from 'allowed-for/wrap';
import { boundMethod } from 'autobind-decorator';
import { mode, subject } from '../support/decorators';
import { allows, expectTypeError, runsFor } from '../support/outcomes';

const ForA: any = AllowedFor('a');

describe('with experimentalDecorators on', () => {
  it('is the mode that this project compiles in', () => expect(mode).toBe('legacy'));

  it('rewrites descriptor.value in place, which applyDecorators depends on', () => {
    const run = () => 'ran';
    const descriptor = { value: run };
    expect(ForA({}, 'run', descriptor)).toBe(descriptor);
    expect(descriptor.value).not.toBe(run);
    expect(runsFor(subject(applyDecorators(ForA, AllowedFor('b'))), ['a', 'b', 'c'])).toEqual(['a', 'b']);
  });

  it('rejects an arrow-function field', () => {
    expectTypeError(
      () => {
        class _Panel {
          @ForA save = () => {};
        }
      },
      'on _Panel.save:',
      'Make it a method, with @Bound()',
    );
    expectTypeError(
      () => {
        class _Panel {
          @ForA static save = () => {};
        }
      },
      'on _Panel.save:',
      'Make it a method',
    );
  });

  it('guards a tagged field that a decorator below made a getter', () => {
    const AsGetter: any = () => ({ get: () => 1, configurable: true });
    const Tag = createMetadata('tag');
    class Panel {
      @ForA @AsGetter @Tag() declare size;
    }
    const reads = genusType => allows(() => Object.assign(new Panel(), { genusType }).size);
    expect(['a', 'b'].filter(reads)).toEqual(['a']);
  });

  it('lets @AlwaysAllowed() stand on a field, where it is true', () => {
    class Panel {
      @AlwaysAllowed() save = () => 'saved';
    }
    expect(new Panel().save()).toBe('saved');
  });

  it('rejects a parameter', () => {
    expectTypeError(
      () => {
        class _Panel {
          save(@ForA _id) {}
        }
      },
      'on _Panel.save:',
      'Move it to the method',
    );
    expectTypeError(
      () => {
        class _Panel {
          constructor(@ForA _id) {}
        }
      },
      'on _Panel:',
      'parameter',
    );
  });

  it('needs a side for a get/set pair', () => {
    expectTypeError(
      () => {
        class _Box {
          @ForA accessor size = 1;
        }
      },
      'on _Box.size:',
      'Pass { on:',
    );
  });

  it('works below an autobind decorator', () => {
    const panel = subject(boundMethod, ForA)({ genusType: 'a' });
    const { run } = panel;
    expect(run()).toBe('ran');
    panel.genusType = 'b';
    expect(allows(run)).toBe(false);
  });
});
