import { inflateRawSync } from 'node:zlib';
import { createCodebook } from 'graphql-codebook';
import { createSheets } from 'graphql-codebook/sheets';
import writeXlsxFile from 'write-excel-file/node';

export const dictionaries = {
  gender: [
    { code: 0, label: 'Female', labels: { zh: '女' } },
    { code: 1, label: 'Male', labels: { zh: '男' } },
    { code: 9, label: 'Unknown', enabled: false },
  ],
  hobby: { r: '阅读', s: '游泳', c: 'Chess, rapid', '007': 'Spying' },
};

const sdl = `
  type Query { students(offset: Int = 0, limit: Int = 1000): [Student!]! }
  type Student {
    "姓名" name: String
    "性别" gender: Int @dict(type: "gender")
    "爱好" hobbies: String @dict(type: "hobby", separator: ",")
    "手机" phone: String @mask(func: PHONE, unless: "pii")
    "证件号" card: ID
    age: Int
    score: Float
    boarder: Boolean
    tags: [String!]
  }
  input StudentInput {
    """
    姓名
    As on the ID card.
    """
    name: String!
    "性别" gender: Int @dict(type: "gender")
    "爱好" hobbies: String @dict(type: "hobby", separator: ",")
    "手机" phone: String
    "证件号" card: ID
    age: Int
    score: Float
    boarder: Boolean
    tags: [String!]
  }
`;

export const ALL_FIELDS = '{ students { name genderLabel hobbiesLabel phone card age score boarder tags } }';

export function sheetsOf(typeDefs, options = {}, resolvers = {}, sheetsOptions = {}) {
  const codebook = createCodebook(options);
  return createSheets(codebook, codebook.createSchema({ typeDefs, resolvers }), sheetsOptions);
}

/** The context is the caller's list of permissions. */
export function school(students = [], sheetsOptions = {}) {
  const resolvers = { Query: { students: (_, { offset, limit }) => students.slice(offset, offset + limit) } };
  const can = (context, permission) => context?.includes(permission) === true;
  return sheetsOf(sdl, { dictionaries, can }, resolvers, sheetsOptions);
}

export const bytesOf = async (response) => Buffer.from(await (await response).arrayBuffer());

/** A workbook that none of our code wrote. */
export const workbook = (...sheets) => writeXlsxFile(...sheets).toBuffer();

/** The first sheet of one of our workbooks, whose data follows its name in the archive. */
export function sheetXml(bytes) {
  const name = 'xl/worksheets/sheet1.xml';
  return String(inflateRawSync(bytes.subarray(bytes.indexOf(name) + name.length)));
}
