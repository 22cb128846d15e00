// Generated from example/ by `npm run codegen`. Do not edit.
import type { GraphQLResolveInfo } from 'graphql';
import type { StudentRow } from '../openDatabase.js';
import type { YogaInitialContext } from 'graphql-yoga';
export type Maybe<T> = T | null | undefined;
export type InputMaybe<T> = T | null | undefined;
export type Omit<T, K extends keyof T> = Pick<T, Exclude<keyof T, K>>;
export type RequireFields<T, K extends keyof T> = Omit<T, K> & { [P in K]-?: NonNullable<T[P]> };
/** All built-in and custom scalars, mapped to their actual values */
export type Scalars = {
  ID: { input: string; output: string; }
  String: { input: string; output: string; }
  Boolean: { input: boolean; output: boolean; }
  Int: { input: number; output: number; }
  Float: { input: number; output: number; }
};

export type DictFile = {
  __typename?: 'DictFile';
  base64: Scalars['String']['output'];
  mediaType: Scalars['String']['output'];
  name: Scalars['String']['output'];
};

export type DictImport = {
  __typename?: 'DictImport';
  changes: Array<DictImportChange>;
  errors: Array<DictImportError>;
  unchanged: Scalars['Int']['output'];
  version: Scalars['String']['output'];
};

export type DictImportChange = {
  __typename?: 'DictImportChange';
  after?: Maybe<Array<Scalars['String']['output']>>;
  before?: Maybe<Array<Scalars['String']['output']>>;
  code: Scalars['String']['output'];
  columns: Array<Scalars['String']['output']>;
};

export type DictImportError = {
  __typename?: 'DictImportError';
  message: Scalars['String']['output'];
  row?: Maybe<Scalars['Int']['output']>;
};

export type DictItem = {
  __typename?: 'DictItem';
  attr?: Maybe<Scalars['String']['output']>;
  children: Array<DictItem>;
  code: Scalars['String']['output'];
  color?: Maybe<Scalars['String']['output']>;
  enabled: Scalars['Boolean']['output'];
  isDefault: Scalars['Boolean']['output'];
  label: Scalars['String']['output'];
  parent?: Maybe<DictItem>;
  path: Array<DictItem>;
  sort?: Maybe<Scalars['Int']['output']>;
};


export type DictItemAttrArgs = {
  name: Scalars['String']['input'];
};

export type DictItemChanges = {
  attrs?: InputMaybe<Scalars['String']['input']>;
  color?: InputMaybe<Scalars['String']['input']>;
  enabled?: InputMaybe<Scalars['Boolean']['input']>;
  isDefault?: InputMaybe<Scalars['Boolean']['input']>;
  keywords?: InputMaybe<Array<Scalars['String']['input']>>;
  label?: InputMaybe<Scalars['String']['input']>;
  labels?: InputMaybe<Array<DictTranslationInput>>;
  parent?: InputMaybe<Scalars['String']['input']>;
  sort?: InputMaybe<Scalars['Int']['input']>;
};

export enum DictOnMissing {
  Code = 'CODE',
  Error = 'ERROR',
  Null = 'NULL'
}

export type DictTranslation = {
  __typename?: 'DictTranslation';
  label: Scalars['String']['output'];
  locale: Scalars['String']['output'];
};

export type DictTranslationInput = {
  label: Scalars['String']['input'];
  locale: Scalars['String']['input'];
};

export type DictType = {
  __typename?: 'DictType';
  name?: Maybe<Scalars['String']['output']>;
  sources: Array<Scalars['String']['output']>;
  type: Scalars['String']['output'];
};

export type Dictionary = {
  __typename?: 'Dictionary';
  items: Array<DictItem>;
  name?: Maybe<Scalars['String']['output']>;
  type: Scalars['String']['output'];
  version: Scalars['String']['output'];
};


export type DictionaryItemsArgs = {
  includeDisabled?: InputMaybe<Scalars['Boolean']['input']>;
};

export type EditableDict = {
  __typename?: 'EditableDict';
  enabled: Scalars['Boolean']['output'];
  inStore: Scalars['Boolean']['output'];
  inherited?: Maybe<Array<InheritedDictItem>>;
  isLookup: Scalars['Boolean']['output'];
  name?: Maybe<Scalars['String']['output']>;
  revision: Scalars['String']['output'];
  sources: Array<Scalars['String']['output']>;
  stored?: Maybe<StoredDict>;
  type: Scalars['String']['output'];
};

export type ImportReport = {
  __typename?: 'ImportReport';
  added: Scalars['Int']['output'];
  refused: Array<RefusedStudent>;
  unchanged: Scalars['Int']['output'];
  updated: Scalars['Int']['output'];
};

export type InheritedDictItem = {
  __typename?: 'InheritedDictItem';
  attrs?: Maybe<Scalars['String']['output']>;
  code: Scalars['String']['output'];
  color?: Maybe<Scalars['String']['output']>;
  enabled: Scalars['Boolean']['output'];
  isDefault: Scalars['Boolean']['output'];
  keywords: Array<Scalars['String']['output']>;
  label: Scalars['String']['output'];
  labels: Array<DictTranslation>;
  overridable: Scalars['Boolean']['output'];
  parent?: Maybe<Scalars['String']['output']>;
  sort?: Maybe<Scalars['Int']['output']>;
  source: Scalars['String']['output'];
};

export enum MaskEcho {
  Ignore = 'IGNORE',
  Reject = 'REJECT'
}

export enum MaskFunc {
  Address = 'ADDRESS',
  All = 'ALL',
  BankCard = 'BANK_CARD',
  CarPlate = 'CAR_PLATE',
  CreditCode = 'CREDIT_CODE',
  Email = 'EMAIL',
  Hide = 'HIDE',
  IdCard = 'ID_CARD',
  Ip = 'IP',
  Landline = 'LANDLINE',
  Name = 'NAME',
  None = 'NONE',
  Passport = 'PASSPORT',
  Password = 'PASSWORD',
  Phone = 'PHONE',
  Scan = 'SCAN'
}

export type Mutation = {
  __typename?: 'Mutation';
  createDictItem: StoredDictItem;
  createDictType: StoredDict;
  deleteDictItem: Scalars['Boolean']['output'];
  deleteDictType: Scalars['Boolean']['output'];
  importDict: DictImport;
  importStudents: ImportReport;
  refreshDict: Scalars['Boolean']['output'];
  updateDictItem: StoredDictItem;
  updateDictType: StoredDict;
  updateStudent: Student;
};


export type MutationCreateDictItemArgs = {
  item: NewDictItem;
  type: Scalars['String']['input'];
};


export type MutationCreateDictTypeArgs = {
  name?: InputMaybe<Scalars['String']['input']>;
  type: Scalars['String']['input'];
};


export type MutationDeleteDictItemArgs = {
  code: Scalars['String']['input'];
  type: Scalars['String']['input'];
  version: Scalars['String']['input'];
};


export type MutationDeleteDictTypeArgs = {
  type: Scalars['String']['input'];
  version: Scalars['String']['input'];
};


export type MutationImportDictArgs = {
  deleteMissing?: Scalars['Boolean']['input'];
  file: Scalars['String']['input'];
  type: Scalars['String']['input'];
  version: Scalars['String']['input'];
};


export type MutationImportStudentsArgs = {
  preview?: Scalars['Boolean']['input'];
  rows: Array<StudentInput>;
};


export type MutationRefreshDictArgs = {
  type: Scalars['String']['input'];
};


export type MutationUpdateDictItemArgs = {
  changes: DictItemChanges;
  code: Scalars['String']['input'];
  type: Scalars['String']['input'];
  version: Scalars['String']['input'];
};


export type MutationUpdateDictTypeArgs = {
  enabled?: InputMaybe<Scalars['Boolean']['input']>;
  name?: InputMaybe<Scalars['String']['input']>;
  type: Scalars['String']['input'];
  version: Scalars['String']['input'];
};


export type MutationUpdateStudentArgs = {
  changes: StudentChanges;
  id: Scalars['ID']['input'];
};

export type NewDictItem = {
  attrs?: InputMaybe<Scalars['String']['input']>;
  code: Scalars['String']['input'];
  color?: InputMaybe<Scalars['String']['input']>;
  enabled?: InputMaybe<Scalars['Boolean']['input']>;
  isDefault?: InputMaybe<Scalars['Boolean']['input']>;
  keywords?: InputMaybe<Array<Scalars['String']['input']>>;
  label: Scalars['String']['input'];
  labels?: InputMaybe<Array<DictTranslationInput>>;
  parent?: InputMaybe<Scalars['String']['input']>;
  sort?: InputMaybe<Scalars['Int']['input']>;
};

export type Query = {
  __typename?: 'Query';
  dict?: Maybe<Array<DictItem>>;
  dictTypes: Array<DictType>;
  dicts: Array<Maybe<Dictionary>>;
  editableDict?: Maybe<EditableDict>;
  editableDicts: Array<EditableDict>;
  exportDict: DictFile;
  previewDictImport: DictImport;
  storedDict?: Maybe<StoredDict>;
  students: StudentPage;
};


export type QueryDictArgs = {
  bestFirst?: InputMaybe<Scalars['Boolean']['input']>;
  codes?: InputMaybe<Array<Scalars['String']['input']>>;
  filters?: InputMaybe<Array<Array<Scalars['String']['input']>>>;
  includeDisabled?: InputMaybe<Scalars['Boolean']['input']>;
  limit?: InputMaybe<Scalars['Int']['input']>;
  locale?: InputMaybe<Scalars['String']['input']>;
  offset?: InputMaybe<Scalars['Int']['input']>;
  parent?: InputMaybe<Scalars['String']['input']>;
  rootsOnly?: InputMaybe<Scalars['Boolean']['input']>;
  search?: InputMaybe<Scalars['String']['input']>;
  source?: InputMaybe<Scalars['String']['input']>;
  type: Scalars['String']['input'];
};


export type QueryDictsArgs = {
  locale?: InputMaybe<Scalars['String']['input']>;
  types: Array<Scalars['String']['input']>;
};


export type QueryEditableDictArgs = {
  type: Scalars['String']['input'];
};


export type QueryExportDictArgs = {
  format: Scalars['String']['input'];
  type: Scalars['String']['input'];
};


export type QueryPreviewDictImportArgs = {
  deleteMissing?: Scalars['Boolean']['input'];
  file: Scalars['String']['input'];
  type: Scalars['String']['input'];
};


export type QueryStoredDictArgs = {
  type: Scalars['String']['input'];
};


export type QueryStudentsArgs = {
  filter?: InputMaybe<StudentFilter>;
  limit?: Scalars['Int']['input'];
  offset?: Scalars['Int']['input'];
};

export type RefusedStudent = {
  __typename?: 'RefusedStudent';
  field: Scalars['String']['output'];
  id: Scalars['Int']['output'];
  message: Scalars['String']['output'];
};

export type StoredDict = {
  __typename?: 'StoredDict';
  enabled: Scalars['Boolean']['output'];
  items: Array<StoredDictItem>;
  name?: Maybe<Scalars['String']['output']>;
  type: Scalars['String']['output'];
  version: Scalars['String']['output'];
};

export type StoredDictItem = {
  __typename?: 'StoredDictItem';
  attrs?: Maybe<Scalars['String']['output']>;
  code: Scalars['String']['output'];
  color?: Maybe<Scalars['String']['output']>;
  enabled: Scalars['Boolean']['output'];
  isDefault: Scalars['Boolean']['output'];
  keywords: Array<Scalars['String']['output']>;
  label: Scalars['String']['output'];
  labels: Array<DictTranslation>;
  parent?: Maybe<Scalars['String']['output']>;
  sort?: Maybe<Scalars['Int']['output']>;
  version: Scalars['String']['output'];
};

export type Student = {
  __typename?: 'Student';
  country: Scalars['String']['output'];
  countryItem?: Maybe<DictItem>;
  countryLabel?: Maybe<Scalars['String']['output']>;
  email?: Maybe<Scalars['String']['output']>;
  gender: Scalars['Int']['output'];
  genderItem?: Maybe<DictItem>;
  genderLabel?: Maybe<Scalars['String']['output']>;
  hobbies?: Maybe<Scalars['String']['output']>;
  hobbiesItem?: Maybe<Array<Maybe<DictItem>>>;
  hobbiesLabel?: Maybe<Scalars['String']['output']>;
  id: Scalars['ID']['output'];
  name: Scalars['String']['output'];
  note?: Maybe<Scalars['String']['output']>;
  phone?: Maybe<Scalars['String']['output']>;
  region?: Maybe<Scalars['String']['output']>;
  regionItem?: Maybe<DictItem>;
  regionLabel?: Maybe<Scalars['String']['output']>;
  status: Scalars['String']['output'];
  statusItem?: Maybe<DictItem>;
  statusLabel?: Maybe<Scalars['String']['output']>;
  subjectId?: Maybe<Scalars['ID']['output']>;
  subjectName?: Maybe<Scalars['String']['output']>;
  teacherId?: Maybe<Scalars['ID']['output']>;
  teacherName?: Maybe<Scalars['String']['output']>;
};


export type StudentCountryItemArgs = {
  locale?: InputMaybe<Scalars['String']['input']>;
};


export type StudentCountryLabelArgs = {
  locale?: InputMaybe<Scalars['String']['input']>;
};


export type StudentGenderItemArgs = {
  locale?: InputMaybe<Scalars['String']['input']>;
};


export type StudentGenderLabelArgs = {
  locale?: InputMaybe<Scalars['String']['input']>;
};


export type StudentHobbiesItemArgs = {
  locale?: InputMaybe<Scalars['String']['input']>;
};


export type StudentHobbiesLabelArgs = {
  locale?: InputMaybe<Scalars['String']['input']>;
};


export type StudentRegionItemArgs = {
  locale?: InputMaybe<Scalars['String']['input']>;
};


export type StudentRegionLabelArgs = {
  locale?: InputMaybe<Scalars['String']['input']>;
};


export type StudentStatusItemArgs = {
  locale?: InputMaybe<Scalars['String']['input']>;
};


export type StudentStatusLabelArgs = {
  locale?: InputMaybe<Scalars['String']['input']>;
};


export type StudentSubjectNameArgs = {
  locale?: InputMaybe<Scalars['String']['input']>;
};


export type StudentTeacherNameArgs = {
  locale?: InputMaybe<Scalars['String']['input']>;
};

export type StudentChanges = {
  addToNote?: InputMaybe<Scalars['String']['input']>;
  country?: InputMaybe<Scalars['String']['input']>;
  gender?: InputMaybe<Scalars['Int']['input']>;
  hobbies?: InputMaybe<Scalars['String']['input']>;
  name?: InputMaybe<Scalars['String']['input']>;
  note?: InputMaybe<Scalars['String']['input']>;
  phone?: InputMaybe<Scalars['String']['input']>;
  status?: InputMaybe<Scalars['String']['input']>;
  teacherId?: InputMaybe<Scalars['ID']['input']>;
};

export type StudentFilter = {
  gender?: InputMaybe<Scalars['Int']['input']>;
  phone?: InputMaybe<Scalars['String']['input']>;
  region?: InputMaybe<Scalars['String']['input']>;
  status?: InputMaybe<Array<Scalars['String']['input']>>;
  teacherId?: InputMaybe<Scalars['ID']['input']>;
};

export type StudentInput = {
  country: Scalars['String']['input'];
  email?: InputMaybe<Scalars['String']['input']>;
  gender: Scalars['Int']['input'];
  hobbies?: InputMaybe<Scalars['String']['input']>;
  id: Scalars['Int']['input'];
  name: Scalars['String']['input'];
  note?: InputMaybe<Scalars['String']['input']>;
  phone?: InputMaybe<Scalars['String']['input']>;
  region?: InputMaybe<Scalars['String']['input']>;
  status: Scalars['String']['input'];
  teacherId?: InputMaybe<Scalars['ID']['input']>;
};

export type StudentPage = {
  __typename?: 'StudentPage';
  rows: Array<Student>;
  total: Scalars['Int']['output'];
};



export type ResolverTypeWrapper<T> = Promise<T> | T;


export type ResolverWithResolve<TResult, TParent, TContext, TArgs> = {
  resolve: ResolverFn<TResult, TParent, TContext, TArgs>;
};
export type Resolver<TResult, TParent = Record<PropertyKey, never>, TContext = Record<PropertyKey, never>, TArgs = Record<PropertyKey, never>> = ResolverFn<TResult, TParent, TContext, TArgs> | ResolverWithResolve<TResult, TParent, TContext, TArgs>;

export type ResolverFn<TResult, TParent, TContext, TArgs> = (
  parent: TParent,
  args: TArgs,
  context: TContext,
  info: GraphQLResolveInfo
) => Promise<TResult> | TResult;

export type SubscriptionSubscribeFn<TResult, TParent, TContext, TArgs> = (
  parent: TParent,
  args: TArgs,
  context: TContext,
  info: GraphQLResolveInfo
) => AsyncIterable<TResult> | Promise<AsyncIterable<TResult>>;

export type SubscriptionResolveFn<TResult, TParent, TContext, TArgs> = (
  parent: TParent,
  args: TArgs,
  context: TContext,
  info: GraphQLResolveInfo
) => TResult | Promise<TResult>;

export interface SubscriptionSubscriberObject<TResult, TKey extends string, TParent, TContext, TArgs> {
  subscribe: SubscriptionSubscribeFn<{ [key in TKey]: TResult }, TParent, TContext, TArgs>;
  resolve?: SubscriptionResolveFn<TResult, { [key in TKey]: TResult }, TContext, TArgs>;
}

export interface SubscriptionResolverObject<TResult, TParent, TContext, TArgs> {
  subscribe: SubscriptionSubscribeFn<any, TParent, TContext, TArgs>;
  resolve: SubscriptionResolveFn<TResult, any, TContext, TArgs>;
}

export type SubscriptionObject<TResult, TKey extends string, TParent, TContext, TArgs> =
  | SubscriptionSubscriberObject<TResult, TKey, TParent, TContext, TArgs>
  | SubscriptionResolverObject<TResult, TParent, TContext, TArgs>;

export type SubscriptionResolver<TResult, TKey extends string, TParent = Record<PropertyKey, never>, TContext = Record<PropertyKey, never>, TArgs = Record<PropertyKey, never>> =
  | ((...args: any[]) => SubscriptionObject<TResult, TKey, TParent, TContext, TArgs>)
  | SubscriptionObject<TResult, TKey, TParent, TContext, TArgs>;

export type TypeResolveFn<TTypes, TParent = Record<PropertyKey, never>, TContext = Record<PropertyKey, never>> = (
  parent: TParent,
  context: TContext,
  info: GraphQLResolveInfo
) => Maybe<TTypes> | Promise<Maybe<TTypes>>;

export type IsTypeOfResolverFn<T = Record<PropertyKey, never>, TContext = Record<PropertyKey, never>> = (obj: T, context: TContext, info: GraphQLResolveInfo) => boolean | Promise<boolean>;

export type NextResolverFn<T> = () => Promise<T>;

export type DirectiveResolverFn<TResult = Record<PropertyKey, never>, TParent = Record<PropertyKey, never>, TContext = Record<PropertyKey, never>, TArgs = Record<PropertyKey, never>> = (
  next: NextResolverFn<TResult>,
  parent: TParent,
  args: TArgs,
  context: TContext,
  info: GraphQLResolveInfo
) => TResult | Promise<TResult>;





/** Mapping between all available schema types and the resolvers types */
export type ResolversTypes = {
  Boolean: ResolverTypeWrapper<Scalars['Boolean']['output']>;
  DictFile: ResolverTypeWrapper<DictFile>;
  DictImport: ResolverTypeWrapper<DictImport>;
  DictImportChange: ResolverTypeWrapper<DictImportChange>;
  DictImportError: ResolverTypeWrapper<DictImportError>;
  DictItem: ResolverTypeWrapper<DictItem>;
  DictItemChanges: DictItemChanges;
  DictOnMissing: DictOnMissing;
  DictTranslation: ResolverTypeWrapper<DictTranslation>;
  DictTranslationInput: DictTranslationInput;
  DictType: ResolverTypeWrapper<DictType>;
  Dictionary: ResolverTypeWrapper<Dictionary>;
  EditableDict: ResolverTypeWrapper<EditableDict>;
  ID: ResolverTypeWrapper<Scalars['ID']['output']>;
  ImportReport: ResolverTypeWrapper<ImportReport>;
  InheritedDictItem: ResolverTypeWrapper<InheritedDictItem>;
  Int: ResolverTypeWrapper<Scalars['Int']['output']>;
  MaskEcho: MaskEcho;
  MaskFunc: MaskFunc;
  Mutation: ResolverTypeWrapper<Record<PropertyKey, never>>;
  NewDictItem: NewDictItem;
  Query: ResolverTypeWrapper<Record<PropertyKey, never>>;
  RefusedStudent: ResolverTypeWrapper<RefusedStudent>;
  StoredDict: ResolverTypeWrapper<StoredDict>;
  StoredDictItem: ResolverTypeWrapper<StoredDictItem>;
  String: ResolverTypeWrapper<Scalars['String']['output']>;
  Student: ResolverTypeWrapper<StudentRow>;
  StudentChanges: StudentChanges;
  StudentFilter: StudentFilter;
  StudentInput: StudentInput;
  StudentPage: ResolverTypeWrapper<Omit<StudentPage, 'rows'> & { rows: Array<ResolversTypes['Student']> }>;
};

/** Mapping between all available schema types and the resolvers parents */
export type ResolversParentTypes = {
  Boolean: Scalars['Boolean']['output'];
  DictFile: DictFile;
  DictImport: DictImport;
  DictImportChange: DictImportChange;
  DictImportError: DictImportError;
  DictItem: DictItem;
  DictItemChanges: DictItemChanges;
  DictTranslation: DictTranslation;
  DictTranslationInput: DictTranslationInput;
  DictType: DictType;
  Dictionary: Dictionary;
  EditableDict: EditableDict;
  ID: Scalars['ID']['output'];
  ImportReport: ImportReport;
  InheritedDictItem: InheritedDictItem;
  Int: Scalars['Int']['output'];
  Mutation: Record<PropertyKey, never>;
  NewDictItem: NewDictItem;
  Query: Record<PropertyKey, never>;
  RefusedStudent: RefusedStudent;
  StoredDict: StoredDict;
  StoredDictItem: StoredDictItem;
  String: Scalars['String']['output'];
  Student: StudentRow;
  StudentChanges: StudentChanges;
  StudentFilter: StudentFilter;
  StudentInput: StudentInput;
  StudentPage: Omit<StudentPage, 'rows'> & { rows: Array<ResolversParentTypes['Student']> };
};

export type DictDirectiveArgs = {
  allowDisabled?: Maybe<Scalars['Boolean']['input']>;
  as?: Maybe<Scalars['String']['input']>;
  default?: Maybe<Scalars['String']['input']>;
  from?: Maybe<Scalars['String']['input']>;
  onMissing?: Maybe<DictOnMissing>;
  pick?: Maybe<Scalars['String']['input']>;
  separator?: Maybe<Scalars['String']['input']>;
  type: Scalars['String']['input'];
};

export type DictDirectiveResolver<Result, Parent, ContextType = YogaInitialContext, Args = DictDirectiveArgs> = DirectiveResolverFn<Result, Parent, ContextType, Args>;

export type EncryptedDirectiveArgs = {
  purpose?: Maybe<Scalars['String']['input']>;
};

export type EncryptedDirectiveResolver<Result, Parent, ContextType = YogaInitialContext, Args = EncryptedDirectiveArgs> = DirectiveResolverFn<Result, Parent, ContextType, Args>;

export type MaskDirectiveArgs = {
  char?: Maybe<Scalars['String']['input']>;
  echo?: Maybe<MaskEcho>;
  func?: Maybe<MaskFunc>;
  keepEnd?: Maybe<Scalars['Int']['input']>;
  keepStart?: Maybe<Scalars['Int']['input']>;
  length?: Maybe<Scalars['Int']['input']>;
  per?: Maybe<Scalars['String']['input']>;
  unless?: Maybe<Scalars['String']['input']>;
};

export type MaskDirectiveResolver<Result, Parent, ContextType = YogaInitialContext, Args = MaskDirectiveArgs> = DirectiveResolverFn<Result, Parent, ContextType, Args>;

export type DictFileResolvers<ContextType = YogaInitialContext, ParentType extends ResolversParentTypes['DictFile'] = ResolversParentTypes['DictFile']> = {
  base64?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  mediaType?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  name?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
};

export type DictImportResolvers<ContextType = YogaInitialContext, ParentType extends ResolversParentTypes['DictImport'] = ResolversParentTypes['DictImport']> = {
  changes?: Resolver<Array<ResolversTypes['DictImportChange']>, ParentType, ContextType>;
  errors?: Resolver<Array<ResolversTypes['DictImportError']>, ParentType, ContextType>;
  unchanged?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  version?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
};

export type DictImportChangeResolvers<ContextType = YogaInitialContext, ParentType extends ResolversParentTypes['DictImportChange'] = ResolversParentTypes['DictImportChange']> = {
  after?: Resolver<Maybe<Array<ResolversTypes['String']>>, ParentType, ContextType>;
  before?: Resolver<Maybe<Array<ResolversTypes['String']>>, ParentType, ContextType>;
  code?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  columns?: Resolver<Array<ResolversTypes['String']>, ParentType, ContextType>;
};

export type DictImportErrorResolvers<ContextType = YogaInitialContext, ParentType extends ResolversParentTypes['DictImportError'] = ResolversParentTypes['DictImportError']> = {
  message?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  row?: Resolver<Maybe<ResolversTypes['Int']>, ParentType, ContextType>;
};

export type DictItemResolvers<ContextType = YogaInitialContext, ParentType extends ResolversParentTypes['DictItem'] = ResolversParentTypes['DictItem']> = {
  attr?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType, RequireFields<DictItemAttrArgs, 'name'>>;
  children?: Resolver<Array<ResolversTypes['DictItem']>, ParentType, ContextType>;
  code?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  color?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  enabled?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  isDefault?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  label?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  parent?: Resolver<Maybe<ResolversTypes['DictItem']>, ParentType, ContextType>;
  path?: Resolver<Array<ResolversTypes['DictItem']>, ParentType, ContextType>;
  sort?: Resolver<Maybe<ResolversTypes['Int']>, ParentType, ContextType>;
};

export type DictTranslationResolvers<ContextType = YogaInitialContext, ParentType extends ResolversParentTypes['DictTranslation'] = ResolversParentTypes['DictTranslation']> = {
  label?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  locale?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
};

export type DictTypeResolvers<ContextType = YogaInitialContext, ParentType extends ResolversParentTypes['DictType'] = ResolversParentTypes['DictType']> = {
  name?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  sources?: Resolver<Array<ResolversTypes['String']>, ParentType, ContextType>;
  type?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
};

export type DictionaryResolvers<ContextType = YogaInitialContext, ParentType extends ResolversParentTypes['Dictionary'] = ResolversParentTypes['Dictionary']> = {
  items?: Resolver<Array<ResolversTypes['DictItem']>, ParentType, ContextType, RequireFields<DictionaryItemsArgs, 'includeDisabled'>>;
  name?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  type?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  version?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
};

export type EditableDictResolvers<ContextType = YogaInitialContext, ParentType extends ResolversParentTypes['EditableDict'] = ResolversParentTypes['EditableDict']> = {
  enabled?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  inStore?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  inherited?: Resolver<Maybe<Array<ResolversTypes['InheritedDictItem']>>, ParentType, ContextType>;
  isLookup?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  name?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  revision?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  sources?: Resolver<Array<ResolversTypes['String']>, ParentType, ContextType>;
  stored?: Resolver<Maybe<ResolversTypes['StoredDict']>, ParentType, ContextType>;
  type?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
};

export type ImportReportResolvers<ContextType = YogaInitialContext, ParentType extends ResolversParentTypes['ImportReport'] = ResolversParentTypes['ImportReport']> = {
  added?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  refused?: Resolver<Array<ResolversTypes['RefusedStudent']>, ParentType, ContextType>;
  unchanged?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  updated?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
};

export type InheritedDictItemResolvers<ContextType = YogaInitialContext, ParentType extends ResolversParentTypes['InheritedDictItem'] = ResolversParentTypes['InheritedDictItem']> = {
  attrs?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  code?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  color?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  enabled?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  isDefault?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  keywords?: Resolver<Array<ResolversTypes['String']>, ParentType, ContextType>;
  label?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  labels?: Resolver<Array<ResolversTypes['DictTranslation']>, ParentType, ContextType>;
  overridable?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  parent?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  sort?: Resolver<Maybe<ResolversTypes['Int']>, ParentType, ContextType>;
  source?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
};

export type MutationResolvers<ContextType = YogaInitialContext, ParentType extends ResolversParentTypes['Mutation'] = ResolversParentTypes['Mutation']> = {
  createDictItem?: Resolver<ResolversTypes['StoredDictItem'], ParentType, ContextType, RequireFields<MutationCreateDictItemArgs, 'item' | 'type'>>;
  createDictType?: Resolver<ResolversTypes['StoredDict'], ParentType, ContextType, RequireFields<MutationCreateDictTypeArgs, 'type'>>;
  deleteDictItem?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType, RequireFields<MutationDeleteDictItemArgs, 'code' | 'type' | 'version'>>;
  deleteDictType?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType, RequireFields<MutationDeleteDictTypeArgs, 'type' | 'version'>>;
  importDict?: Resolver<ResolversTypes['DictImport'], ParentType, ContextType, RequireFields<MutationImportDictArgs, 'deleteMissing' | 'file' | 'type' | 'version'>>;
  importStudents?: Resolver<ResolversTypes['ImportReport'], ParentType, ContextType, RequireFields<MutationImportStudentsArgs, 'preview' | 'rows'>>;
  refreshDict?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType, RequireFields<MutationRefreshDictArgs, 'type'>>;
  updateDictItem?: Resolver<ResolversTypes['StoredDictItem'], ParentType, ContextType, RequireFields<MutationUpdateDictItemArgs, 'changes' | 'code' | 'type' | 'version'>>;
  updateDictType?: Resolver<ResolversTypes['StoredDict'], ParentType, ContextType, RequireFields<MutationUpdateDictTypeArgs, 'type' | 'version'>>;
  updateStudent?: Resolver<ResolversTypes['Student'], ParentType, ContextType, RequireFields<MutationUpdateStudentArgs, 'changes' | 'id'>>;
};

export type QueryResolvers<ContextType = YogaInitialContext, ParentType extends ResolversParentTypes['Query'] = ResolversParentTypes['Query']> = {
  dict?: Resolver<Maybe<Array<ResolversTypes['DictItem']>>, ParentType, ContextType, RequireFields<QueryDictArgs, 'bestFirst' | 'includeDisabled' | 'rootsOnly' | 'type'>>;
  dictTypes?: Resolver<Array<ResolversTypes['DictType']>, ParentType, ContextType>;
  dicts?: Resolver<Array<Maybe<ResolversTypes['Dictionary']>>, ParentType, ContextType, RequireFields<QueryDictsArgs, 'types'>>;
  editableDict?: Resolver<Maybe<ResolversTypes['EditableDict']>, ParentType, ContextType, RequireFields<QueryEditableDictArgs, 'type'>>;
  editableDicts?: Resolver<Array<ResolversTypes['EditableDict']>, ParentType, ContextType>;
  exportDict?: Resolver<ResolversTypes['DictFile'], ParentType, ContextType, RequireFields<QueryExportDictArgs, 'format' | 'type'>>;
  previewDictImport?: Resolver<ResolversTypes['DictImport'], ParentType, ContextType, RequireFields<QueryPreviewDictImportArgs, 'deleteMissing' | 'file' | 'type'>>;
  storedDict?: Resolver<Maybe<ResolversTypes['StoredDict']>, ParentType, ContextType, RequireFields<QueryStoredDictArgs, 'type'>>;
  students?: Resolver<ResolversTypes['StudentPage'], ParentType, ContextType, RequireFields<QueryStudentsArgs, 'limit' | 'offset'>>;
};

export type RefusedStudentResolvers<ContextType = YogaInitialContext, ParentType extends ResolversParentTypes['RefusedStudent'] = ResolversParentTypes['RefusedStudent']> = {
  field?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  id?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  message?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
};

export type StoredDictResolvers<ContextType = YogaInitialContext, ParentType extends ResolversParentTypes['StoredDict'] = ResolversParentTypes['StoredDict']> = {
  enabled?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  items?: Resolver<Array<ResolversTypes['StoredDictItem']>, ParentType, ContextType>;
  name?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  type?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  version?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
};

export type StoredDictItemResolvers<ContextType = YogaInitialContext, ParentType extends ResolversParentTypes['StoredDictItem'] = ResolversParentTypes['StoredDictItem']> = {
  attrs?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  code?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  color?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  enabled?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  isDefault?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  keywords?: Resolver<Array<ResolversTypes['String']>, ParentType, ContextType>;
  label?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  labels?: Resolver<Array<ResolversTypes['DictTranslation']>, ParentType, ContextType>;
  parent?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  sort?: Resolver<Maybe<ResolversTypes['Int']>, ParentType, ContextType>;
  version?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
};

export type StudentResolvers<ContextType = YogaInitialContext, ParentType extends ResolversParentTypes['Student'] = ResolversParentTypes['Student']> = {
  country?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  countryItem?: Resolver<Maybe<ResolversTypes['DictItem']>, ParentType, ContextType, Partial<StudentCountryItemArgs>>;
  countryLabel?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType, Partial<StudentCountryLabelArgs>>;
  email?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  gender?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  genderItem?: Resolver<Maybe<ResolversTypes['DictItem']>, ParentType, ContextType, Partial<StudentGenderItemArgs>>;
  genderLabel?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType, Partial<StudentGenderLabelArgs>>;
  hobbies?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  hobbiesItem?: Resolver<Maybe<Array<Maybe<ResolversTypes['DictItem']>>>, ParentType, ContextType, Partial<StudentHobbiesItemArgs>>;
  hobbiesLabel?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType, Partial<StudentHobbiesLabelArgs>>;
  id?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  name?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  note?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  phone?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  region?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  regionItem?: Resolver<Maybe<ResolversTypes['DictItem']>, ParentType, ContextType, Partial<StudentRegionItemArgs>>;
  regionLabel?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType, Partial<StudentRegionLabelArgs>>;
  status?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  statusItem?: Resolver<Maybe<ResolversTypes['DictItem']>, ParentType, ContextType, Partial<StudentStatusItemArgs>>;
  statusLabel?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType, Partial<StudentStatusLabelArgs>>;
  subjectId?: Resolver<Maybe<ResolversTypes['ID']>, ParentType, ContextType>;
  subjectName?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType, Partial<StudentSubjectNameArgs>>;
  teacherId?: Resolver<Maybe<ResolversTypes['ID']>, ParentType, ContextType>;
  teacherName?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType, Partial<StudentTeacherNameArgs>>;
};

export type StudentPageResolvers<ContextType = YogaInitialContext, ParentType extends ResolversParentTypes['StudentPage'] = ResolversParentTypes['StudentPage']> = {
  rows?: Resolver<Array<ResolversTypes['Student']>, ParentType, ContextType>;
  total?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
};

export type Resolvers<ContextType = YogaInitialContext> = {
  DictFile?: DictFileResolvers<ContextType>;
  DictImport?: DictImportResolvers<ContextType>;
  DictImportChange?: DictImportChangeResolvers<ContextType>;
  DictImportError?: DictImportErrorResolvers<ContextType>;
  DictItem?: DictItemResolvers<ContextType>;
  DictTranslation?: DictTranslationResolvers<ContextType>;
  DictType?: DictTypeResolvers<ContextType>;
  Dictionary?: DictionaryResolvers<ContextType>;
  EditableDict?: EditableDictResolvers<ContextType>;
  ImportReport?: ImportReportResolvers<ContextType>;
  InheritedDictItem?: InheritedDictItemResolvers<ContextType>;
  Mutation?: MutationResolvers<ContextType>;
  Query?: QueryResolvers<ContextType>;
  RefusedStudent?: RefusedStudentResolvers<ContextType>;
  StoredDict?: StoredDictResolvers<ContextType>;
  StoredDictItem?: StoredDictItemResolvers<ContextType>;
  Student?: StudentResolvers<ContextType>;
  StudentPage?: StudentPageResolvers<ContextType>;
};

export type DirectiveResolvers<ContextType = YogaInitialContext> = {
  dict?: DictDirectiveResolver<any, any, ContextType>;
  encrypted?: EncryptedDirectiveResolver<any, any, ContextType>;
  mask?: MaskDirectiveResolver<any, any, ContextType>;
};
