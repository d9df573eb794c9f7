// A process that runs the batches that it is sent.
import { runBatch } from './batch';

process.on('message', ({ batch, settings }) => process.send(runBatch(batch, settings)));
