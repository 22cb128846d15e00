import { metrics } from '@opentelemetry/api';
import { MeterProvider, MetricReader } from '@opentelemetry/sdk-metrics';
import { Keyv } from 'keyv';
import { expect, it, onTestFinished } from 'vitest';
import { memorySource } from '../support/build.js';
import { importExample } from './importExample.js';

class Scraper extends MetricReader {
  async onForceFlush() {}
  async onShutdown() {}
}

it('exports the stats and the events through OpenTelemetry', async () => {
  const scraper = new Scraper();
  metrics.setGlobalMeterProvider(new MeterProvider({ readers: [scraper] }));
  onTestFinished(() => metrics.disable());
  const { createMeasuredCodebook } = await importExample('metrics.md', '@opentelemetry/api');
  const sources = [memorySource({ sex: { 0: 'Female', 1: 'Male' } })];
  const kinds = [];
  const onEvent = ({ kind }) => kinds.push(kind);
  const codebook = createMeasuredCodebook({ sources, onEvent, cache: { store: new Keyv(), storeTimeout: 10_000 } });
  for (const code of [0, 1, 1]) await codebook.label('sex', code).then(() => new Promise(setImmediate));

  expect(kinds).toEqual(['load']);
  const [scope] = (await scraper.collect()).resourceMetrics.scopeMetrics;
  const points = scope.metrics.map(({ descriptor, dataPoints }) => [descriptor.name, dataPoints[0]]);
  expect(Object.fromEntries(points)).toMatchObject({
    'codebook.events': { value: 1, attributes: { kind: 'load' } },
    'codebook.load.duration': { value: { count: 1 }, attributes: { source: 'db' } },
    'codebook.hits': { value: 2 },
    'codebook.misses': { value: 1 },
    'codebook.items': { value: 2 },
    'codebook.storeIsUp': { value: 1 },
  });
});
