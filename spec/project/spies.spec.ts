// Real spy libraries on a @Bound() method, each in a process of its own.
import { MODES } from '../support/compile';
import { node, writeProgram } from '../support/run';

const PANEL = `
  import { AllowedFor } from 'allowed-for';
  import { Bound } from 'allowed-for/descriptors';
  class Panel {
    genusType = 'a';
    @Bound() @AllowedFor('a') open() { return 'opened'; }
  }
  const attempt = action => { try { return action(); } catch (error) { return 'failed'; } };`;

describe.each(MODES)('in %s mode', mode => {
  const printedBy = (name, source) => JSON.parse(node(writeProgram(`${name}-${mode}.cjs`, PANEL + source, mode)));

  it("Jasmine's spyOn leaves the method bound for later specs", () => {
    const source = `
      const { jasmine, it, spyOn } = require('jasmine-core');
      const seen = [];
      const open = () => { const { open } = new Panel(); seen.push(attempt(open)); };
      for (const _round of ['before the first construction', 'after it']) {
        it('spies ' + _round, () => { spyOn(Panel.prototype, 'open').and.returnValue('spied'); open(); });
        it('does not spy ' + _round, open);
      }
      jasmine.getEnv().configure({ random: false });
      jasmine.getEnv().execute().then(() => console.log(JSON.stringify(seen)));`;
    expect(printedBy('jasmine', source)).toEqual(['spied', 'opened', 'spied', 'opened']);
  });

  it('Sinon, node:test and MobX see a getter, which is a limit with a cure for each', () => {
    const source = `
      const sinon = require('sinon');
      const { mock } = require('node:test');
      const mobx = require('mobx');
      const after = change => attempt(() => { const panel = new Panel(); change(panel); return panel.open(); });
      const stubbed = () => 'stubbed';
      const mobxTakes = overrides => {
        class Store { @Bound() open() {} }
        const panel = mobx.makeAutoObservable(new Store(), overrides);
        return mobx.isComputedProp(panel, 'open') ? 'a computed' : 'nothing';
      };
      console.log(JSON.stringify({
        sinon: after(panel => sinon.stub(panel, 'open').callsFake(stubbed)),
        sinonCured: after(panel => sinon.stub(panel, 'open').value(stubbed)),
        nodeTest: after(panel => mock.method(panel, 'open', stubbed)),
        nodeTestCured: after(panel => (panel.open = mock.fn(stubbed))),
        mobx: mobxTakes({}),
        mobxCured: mobxTakes({ open: false }),
      }));
      process.exit();`;
    expect(printedBy('getter-spies', source)).toEqual({
      sinon: 'opened',
      sinonCured: 'stubbed',
      nodeTest: 'failed',
      nodeTestCured: 'stubbed',
      mobx: 'a computed',
      mobxCured: 'nothing',
    });
  });
});
