import { type HttpResponse, ServiceDriver, type Verdict } from 'driverbench/driver';

/**
 * A service that speaks JSON over HTTP. It is talking to the simulator beside this file: for the
 * real one, give its module a "uri" in driverbench.json and take "simulate" away.
 */
export default class Template extends ServiceDriver<{ power: boolean }> {
  static meta = { name: 'Template', genericName: 'Service' };

  /** Switch the device on or off. */
  power(on: boolean) {
    return this.put('/status', { name: 'power', json: { power: on } }, (response) =>
      this.read(response),
    );
  }

  protected onLoad() {
    this.poll();
    this.schedule.every('30s', () => this.poll());
  }

  private poll() {
    return this.get('/status', { name: 'poll', priority: 0 }, (response) => this.read(response));
  }

  private read(response: HttpResponse): Verdict {
    if (response.status !== 200) return 'abort';
    this.state.power = response.json<{ power: boolean }>().power;
    return 'success';
  }
}
