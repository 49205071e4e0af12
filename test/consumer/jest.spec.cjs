const smoke = require('./smoke.cjs');

test("mdarray works in Jest's sandbox", () => smoke(), 60_000);
