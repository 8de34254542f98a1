import { signal } from '@preact/signals';
import type { Fault, JobName, Jobs, Reply } from '../../protocol.ts';

interface Call {
  job: JobName;
  request: unknown;
  onAnswer(answer: unknown): void;
  onFault?(fault: Fault): void;
}

interface Channel {
  id: number;
  call: Call;
  isAnswered: boolean;
  /** The newest call. It waits for the first answer to the one before, so a stream of calls still gets answers. */
  waiting?: Call;
}

/** The page's end of the worker. */
export class Simulation {
  /** A fault that no caller has taken. */
  readonly fault = signal<string | undefined>(undefined);
  private readonly channels = new Map<JobName, Channel>();
  private lastId = 0;

  constructor(private readonly worker: Worker) {
    worker.onmessage = ({ data }) => this.receive(data);
    worker.onerror = ({ message }) => {
      this.fault.value = message ?? 'the browser did not start the simulator';
    };
  }

  ask<Name extends JobName>(
    job: Name,
    request: Jobs[Name]['request'],
    onAnswer: (answer: Jobs[Name]['answer']) => void,
    onFault?: Call['onFault'],
  ): void {
    const call = { job, request, onAnswer, onFault };
    const channel = this.channels.get(job);
    if (channel && !channel.isAnswered) channel.waiting = call;
    else this.send(call);
  }

  private send(call: Call): void {
    const id = ++this.lastId;
    this.channels.set(call.job, { id, call, isAnswered: false });
    this.worker.postMessage({ job: call.job, id, request: call.request });
  }

  private receive({ id, answer, fault }: Reply): void {
    const channel = [...this.channels.values()].find((known) => known.id === id);
    if (!channel) return;
    const { call, waiting } = channel;
    channel.isAnswered = true;
    if (waiting) this.send(waiting);
    if (!fault) call.onAnswer(answer);
    else if (call.onFault) call.onFault(fault);
    else this.fault.value = fault.message;
  }
}
