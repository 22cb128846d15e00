/** Among promises that overlap under one key, the earlier ones end as the newest does. */
export function createRace<T>(): (key: unknown, promise: Promise<T>) => Promise<T> {
  const races = new Map<unknown, { newest: Promise<T> }>();
  return async (key, promise) => {
    const race = races.get(key) ?? { newest: promise };
    race.newest = promise;
    races.set(key, race);
    for (let awaited: Promise<T> | undefined; awaited !== race.newest; ) {
      awaited = race.newest;
      await awaited.catch(() => {});
    }
    if (races.get(key) === race) races.delete(key);
    return race.newest;
  };
}
