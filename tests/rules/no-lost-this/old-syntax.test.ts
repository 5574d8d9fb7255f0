import { testRule } from '../../support/rule-suite.js';

testRule('no-lost-this', {
  quiet: {},
  fixed: {
    'a file that is written in ES5 gets no arrow': {
      has: '}.bind(this))',
      after: '3',
      before: 'throws:TypeError',
      code: `
        function Sum() { this.total = 0; }
        Sum.prototype.addAll = function (list) { list.forEach(function (n) { this.total += n; }); };
        var sum = new Sum();
        sum.addAll([1, 2]);
        log(sum.total);`,
    },
  },
});
