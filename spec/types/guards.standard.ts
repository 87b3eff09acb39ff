import { AllowedFor } from 'allowed-for';

export class Panel {
  genusType: 'a' | 'b' = 'a';
  @AllowedFor('a') save = (id: string) => this.#store(id);
  @AllowedFor('a') #store(id: string) {
    return id;
  }
  // @ts-expect-error A typo on a field.
  @AllowedFor('c') wrong = () => {};
  // @ts-expect-error The field holds no function.
  @AllowedFor('a') title = '';
}
