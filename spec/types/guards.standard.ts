import { AllowedBy, AllowedFor, policyFor } from 'allowed-for';

export class Panel {
  genusType: 'a' | 'b' = 'a';
  @AllowedFor('a') save = (id: string) => this.#store(id);
  @AllowedFor('a') #store(id: string) {
    return id;
  }
  // @ts-expect-error A typo on a field.
  @AllowedFor('c') wrong = () => {};
  // @ts-expect-error The function in the field gives no number.
  @AllowedFor('a', { onRefused: () => 0 }) isOpen = () => true;
  // @ts-expect-error The field holds no function.
  @AllowedFor('a') title = '';
}

const OnPanel = AllowedBy(policyFor<Panel>('Panel')({ close: { when: { genusType: 'a' } } }), 'close', { arg: 0 });

export class Desk {
  @OnPanel close = (_panel: Panel) => {};
  // @ts-expect-error The parameter is no record.
  @OnPanel wrong = (_id: number) => {};
}
