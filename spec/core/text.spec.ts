import { AllowedFor, formatGuardTable, guardTable } from 'allowed-for';
import { subject } from '../support/decorators';

describe('characters that have no width', () => {
  const textFor = value => formatGuardTable(guardTable(subject(AllowedFor(value))()));

  it.each([
    ['Persian', 'پیش\u200cنویس'],
    ['an emoji', '👩\u200d💻'],
    ['a flag', '🏴\u{e0067}\u{e0062}\u{e0073}\u{e0063}\u{e0074}\u{e007f}'],
  ])('stay in %s', (_, value) => {
    expect(textFor(value)).toContain(value);
  });

  it.each(['\u202e', '\u2066', '\u200b', '\u001b', '\u{e0067}'])(
    'are hidden if text does not need them: %j',
    hidden => {
      expect(textFor(`a${hidden}b`)).toContain('a\ufffdb');
    },
  );
});
