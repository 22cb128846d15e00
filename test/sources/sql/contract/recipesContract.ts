import { createCodebook } from 'graphql-codebook';
import { describe, expect, test } from 'vitest';
import { useDatabase } from '../databases.js';
import { exportsOf } from '../runDocs.js';

const dictionaries = {
  country: [
    { code: 'AT', label: 'Austria', labels: { de: 'Österreich' } },
    { code: 'DE', label: 'Germany', labels: { de: 'Deutschland' } },
    { code: 'EG', label: 'Egypt', labels: { de: 'Ägypten' }, enabled: false },
  ],
  region: [
    { code: 32, label: '江苏' },
    { code: 3201, label: '南京', parent: 32 },
    { code: 320102, label: '玄武', parent: 3201 },
    { code: 11, label: '北京' },
  ],
};

export function recipesContract(kind) {
  describe("the manual's recipe for codebook.codes", () => {
    const database = useDatabase(kind, ({ run }) =>
      run(
        'create table student (id int primary key, country varchar(2), region int)',
        "insert into student values (1, 'AT', 320102), (2, 'XX', 11), (3, 'DE', 32), (4, 'EG', 3201), (5, 'AT', null)",
      ),
    );

    test.each([
      [{ countryName: 'öster' }, [1, 5]],
      [{ countryName: 'Atlantis' }, []],
      [{ region: '32' }, [1, 3, 4]],
      [{ byCountry: true }, [4, 3, 1, 5, 2]],
      [{ region: '3201', byCountry: true }, [4, 1]],
    ])('finds the rows for %j', async (wanted, ids) => {
      const { findStudents } = exportsOf('option-lists.md', 'findStudents');
      const rows = await findStudents(database.db, createCodebook({ dictionaries }), wanted, { locale: 'de' });
      expect(rows.map(({ id }) => id)).toEqual(ids);
    });
  });
}
