import 'reflect-metadata';
import { ValidationPipe } from '@nestjs/common';
import {
  Args,
  ArgsType,
  Directive,
  Extensions,
  Field,
  InputType,
  Int,
  InterfaceType,
  IntersectionType,
  Mutation,
  ObjectType,
  OmitType,
  Parent,
  PartialType,
  PickType,
  Query,
  ResolveField,
  Resolver,
  Scalar,
} from '@nestjs/graphql';
import { IsMobilePhone, isMobilePhone, ValidateBy } from 'class-validator';
import { createCodebook } from 'graphql-codebook';
import { Dict, Encrypted, Mask } from 'graphql-codebook/nest';
import { PhoneNumberResolver } from 'graphql-scalars';
import { describe, expect, it } from 'vitest';
import { faults, gender, mistakesOf } from '../../support/build.js';
import { serveNest } from './serveNest.js';

const PHONE = '13900001111';
const MASKED = '139****1111';
const nullable = true;
const encryption = { keys: [{ id: 'k1', secret: Buffer.alloc(32, 1) }] };
const newCodebook = (options = {}) => createCodebook({ dictionaries: { gender }, encryption, ...options });

/** A resolver whose `row` has this type. */
function giving(type, row: object = { phone: PHONE, gender: 1 }) {
  @Resolver()
  class Rows {
    @Query(() => type)
    row() {
      return row;
    }
  }
  return Rows;
}

async function rowOf(selection, providers, { codebook = newCodebook(), ...options } = {}) {
  const { data, errors } = await (await serveNest(codebook, providers, options))(`{ row { ${selection} } }`);
  expect(errors).toBeUndefined();
  return data.row;
}

describe("Nest's decorators on a field", () => {
  it("hold beside the application's own extensions and directives, and leave those as they are", async () => {
    const codebook = newCodebook();
    @ObjectType()
    class User {
      @Extensions({ directives: { cost: {} } })
      @Mask({ func: 'PHONE' })
      @Directive('@audited')
      @Field()
      @Extensions({ role: 'staff' })
      @Encrypted()
      phone: string;
    }
    let served: import('graphql').GraphQLSchema;
    const transformSchema = (schema) => {
      served = codebook.apply(schema);
      return served;
    };
    const providers = [giving(User, { phone: codebook.encrypt(PHONE) })];
    expect(await rowOf('phone', providers, { transformSchema })).toEqual({ phone: MASKED });
    expect(served.getType('User').getFields().phone.extensions).toMatchObject({
      role: 'staff',
      directives: { cost: {} },
    });
  });

  it('hold on a query and on a field that only a @ResolveField declares', async () => {
    @ObjectType()
    class User {
      @Field(() => Int) gender: number;
    }
    @Resolver(() => User)
    class Users {
      @Mask({ func: 'PHONE' }) @Query(() => String) hotline() {
        return PHONE;
      }
      @ResolveField(() => Int) @Dict({ type: 'gender' }) sex(@Parent() user) {
        return user.gender;
      }
    }
    const send = await serveNest(newCodebook(), [giving(User), Users]);
    expect(await send('{ hotline row { sexLabel } }')).toEqual({
      data: { hotline: MASKED, row: { sexLabel: 'Male' } },
    });
  });

  it('hold on the methods that a resolver overrides, and on their arguments', async () => {
    const codebook = newCodebook();
    @ObjectType()
    class User {
      @Field(() => Int) gender: number;
    }
    @Resolver(() => User, { isAbstract: true })
    class Base {
      @Query(() => String) @Mask({ func: 'PHONE' }) hotline() {
        return PHONE;
      }
      @Query(() => String) @Mask({ func: 'PHONE' }) reception() {
        return PHONE;
      }
      @ResolveField(() => String) @Mask({ func: 'PHONE' }) phone() {
        return PHONE;
      }
      @Query(() => String) stored(@Args('phone', { type: () => String }) @Encrypted() phone) {
        return phone;
      }
    }
    @Resolver(() => User)
    class Users extends Base {
      @Query(() => String) hotline() {
        return super.hotline();
      }
      @Query(() => String) @Mask({ func: 'NONE' }) reception() {
        return super.reception();
      }
      @ResolveField(() => String) phone() {
        return super.phone();
      }
      @Query(() => String) stored(@Args('phone', { type: () => String }) phone) {
        return super.stored(phone);
      }
    }
    const send = await serveNest(codebook, [giving(User), Users]);
    const { data } = await send(`{ hotline reception row { phone } stored(phone: "${PHONE}") }`);
    expect({ ...data, stored: codebook.decrypt(data.stored) }).toEqual({
      hotline: MASKED,
      reception: PHONE,
      row: { phone: MASKED },
      stored: PHONE,
    });
  });

  describe.each(['phone', 'findPhone'])('that the method %s resolves', (method) => {
    it.each(['field', 'method'])('add up, with the mask on the %s', async (place) => {
      const codebook = newCodebook();
      const both = [Mask({ func: 'PHONE' }), Encrypted()];
      const [onField, onMethod] = place === 'field' ? both : both.reverse();
      @ObjectType()
      class User {
        @Field() @Directive('@audited') @onField phone: string;
      }
      @Resolver(() => User)
      class Users {
        @ResolveField('phone', () => String) @onMethod [method]() {
          return codebook.encrypt(PHONE);
        }
      }
      expect(await rowOf('phone', [giving(User, {}), Users], { codebook })).toEqual({ phone: MASKED });
    });
  });

  it('yield to func: NONE in a subclass, which leaves the parent masked', async () => {
    @ObjectType()
    class User {
      @Field() @Mask({ func: 'PHONE' }) phone: string;
    }
    @ObjectType()
    class Office extends User {
      @Field() @Mask({ func: 'NONE' }) phone: string;
      @Field(() => User) head: User;
    }
    const providers = [giving(Office, { phone: PHONE, head: { phone: PHONE } })];
    expect(await rowOf('phone head { phone }', providers)).toEqual({ phone: PHONE, head: { phone: MASKED } });
  });

  it("leave a subclass the arguments that its parent's @ResolveField adds", async () => {
    @ObjectType()
    class User {
      @Field() @Mask({ func: 'PHONE' }) phone: string;
    }
    @ObjectType()
    class Teacher extends User {}
    PickType(Teacher, ['phone']);
    @Resolver(() => User)
    class Users {
      @Query(() => User) me() {}
      @ResolveField() phone(@Args('kind') _kind: string) {
        return PHONE;
      }
    }
    expect(await rowOf('phone(kind: "home")', [giving(Teacher), Users])).toEqual({ phone: MASKED });
  });

  it('hold on a member that a parent declares and a @ResolveField resolves, in each application', async () => {
    @ObjectType()
    class User {
      @Field() phone: string;
    }
    @ObjectType()
    class Teacher extends User {
      @Mask({ func: 'PHONE' }) phone: string;
    }
    @Resolver(() => Teacher)
    class Teachers {
      @ResolveField() phone() {
        return PHONE;
      }
    }
    const providers = [giving(Teacher, {}), Teachers];
    expect([await rowOf('phone', providers), await rowOf('phone', providers)]).toEqual(
      Array(2).fill({ phone: MASKED }),
    );
  });

  it('hold in an implementation that declares the field again', async () => {
    @InterfaceType()
    class Reachable {
      @Field() @Mask({ func: 'PHONE' }) phone: string;
    }
    @ObjectType({ implements: () => [Reachable] })
    class User {
      @Field() phone: string;
    }
    expect(await rowOf('phone', [giving(User)])).toEqual({ phone: MASKED });
  });
});

describe('a mask holds in a derived type', () => {
  const places = {
    'a field'() {
      @ObjectType()
      class User {
        @Field() @Mask({ func: 'PHONE' }) phone: string;
        @Field(() => Int) @Dict({ type: 'gender' }) gender: number;
      }
      return { User };
    },
    'a class'() {
      @Mask({ func: 'PHONE' })
      @ObjectType()
      class User {
        @Field() phone: string;
        @Field(() => Int) @Dict({ type: 'gender' }) gender: number;
      }
      return { User };
    },
    'a class that inherits the field'() {
      @ObjectType()
      class Contact {
        @Field() phone: string;
      }
      @ObjectType()
      @Mask({ func: 'PHONE' })
      class User extends Contact {
        @Field(() => Int) @Dict({ type: 'gender' }) gender: number;
      }
      return { User };
    },
    'a member that only a parent declares as a field'() {
      @ObjectType()
      class Contact {
        @Field() phone: string;
      }
      @ObjectType()
      class User extends Contact {
        @Mask({ func: 'PHONE' }) phone: string;
        @Field(() => Int) @Dict({ type: 'gender' }) gender: number;
      }
      return { User };
    },
    'a parent that Nest knows nothing of'() {
      class Entity {
        @Mask({ func: 'PHONE' }) phone: string;
      }
      @ObjectType()
      class User extends Entity {
        @Field() phone: string;
        @Field(() => Int) @Dict({ type: 'gender' }) gender: number;
      }
      return { User };
    },
    "a field that Nest's compiler plugin declares"() {
      @ObjectType()
      class User {
        @Mask({ func: 'PHONE' }) phone: string;
        @Dict({ type: 'gender' }) gender: number;
        static _GRAPHQL_METADATA_FACTORY() {
          return { phone: { type: () => String }, gender: { type: () => Number } };
        }
      }
      return { User };
    },
    "a scalar's class"() {
      @Mask({ func: 'PHONE' })
      @Scalar('Phone')
      class Phone {
        serialize(value) {
          return value;
        }
      }
      @ObjectType()
      class User {
        @Field(() => Phone) phone: string;
        @Field(() => Int) @Dict({ type: 'gender' }) gender: number;
      }
      return { User, more: [Phone] };
    },
  };

  function other() {
    @ObjectType()
    class Other {
      @Field({ nullable }) note: string;
    }
    return Other;
  }

  describe.each(Object.entries(places))('when it stands on %s', (_, define) => {
    it.each([
      ['a subclass', (User) => User],
      ['PickType', (User) => PickType(User, ['phone', 'gender'])],
      ['OmitType of PartialType', (User) => OmitType(PartialType(User), [])],
      ['IntersectionType', (User) => IntersectionType(other(), User)],
    ])('through %s', async (_, derive) => {
      const { User, more = [] } = define();
      @ObjectType()
      class Card extends derive(User) {
        @Field(() => User) owner: object;
      }
      const row = { phone: PHONE, gender: 1, owner: { phone: PHONE } };
      expect(await rowOf('phone genderLabel owner { phone }', [giving(Card, row), ...more])).toEqual({
        phone: MASKED,
        genderLabel: 'Male',
        owner: { phone: MASKED },
      });
    });
  });

  it.each(['a field', 'a class'])('that declares the field again, when it stands on %s', async (place) => {
    @ObjectType()
    class Card extends places[place]().User {
      @Field({ description: 'Declared again.' }) phone: string;
    }
    expect(await rowOf('phone', [giving(Card)])).toEqual({ phone: MASKED });
  });

  it("and reaches neither the masked class's parent nor the other half of an intersection", async () => {
    const { User } = places['a class that inherits the field']();
    @ObjectType()
    class Card extends IntersectionType(User, other()) {
      @Field(() => Object.getPrototypeOf(User)) office: object;
    }
    const row = { phone: PHONE, note: 'Open', office: { phone: PHONE } };
    expect(await rowOf('phone note office { phone }', [giving(Card, row)])).toEqual({ ...row, phone: MASKED });
  });

  it("when a rule puts it on graphql-scalars' PhoneNumber", async () => {
    @ObjectType()
    class User {
      @Field(() => PhoneNumberResolver) phone: string;
    }
    @ObjectType()
    class Card extends PickType(User, ['phone']) {}
    const codebook = newCodebook({ rules: { PhoneNumber: { mask: { keepStart: 3, keepEnd: 4 } } } });
    const providers = [giving(Card, { phone: `+86${PHONE}` })];
    expect(await rowOf('phone', providers, { codebook })).toEqual({ phone: '+86*******1111' });
  });
});

describe("Nest's decorators on input", () => {
  /** Each way gives a resolver whose `save` passes a phone and a gender to `keep`, and how to write its arguments. */
  const flat = (args) => args;
  const nested = (args) => `input: { ${args} }`;
  function fields(Kind) {
    @Kind()
    class Fields {
      @Field() @Encrypted() @Mask({ func: 'PHONE' }) phone: string;
      @Field(() => Int) @Dict({ type: 'gender' }) gender: number;
    }
    return Fields;
  }
  function taking(type, keep, name?: string) {
    @Resolver()
    class Saves {
      @Mutation(() => Boolean, { nullable })
      save(@Args({ name, type: () => type }) given: object) {
        keep(given);
      }
    }
    return Saves;
  }
  const ways = {
    parameters(keep) {
      @Resolver()
      class Saves {
        @Mutation(() => Boolean, { nullable })
        save(
          @Args('gender', { type: () => Int }) @Dict({ type: 'gender' }) gender: number,
          @Encrypted() @Args('phone') @Mask({ func: 'PHONE' }) phone: string,
        ) {
          keep({ phone, gender });
        }
      }
      return [Saves, flat];
    },
    'an @ArgsType class': (keep) => [taking(fields(ArgsType), keep), flat],
    'a subclass of one'(keep) {
      @ArgsType()
      class More extends fields(ArgsType) {
        @Field({ description: 'Declared again.' }) phone: string;
      }
      return [taking(More, keep), flat];
    },
    'an @ArgsType mapped from an object type'(keep) {
      @ArgsType()
      class Mapped extends PickType(fields(ObjectType), ['phone', 'gender'], ArgsType) {}
      return [taking(Mapped, keep), flat];
    },
    'an @InputType mapped from an object type'(keep) {
      @InputType()
      class Mapped extends PartialType(fields(ObjectType), InputType) {}
      return [taking(Mapped, keep, 'input'), nested];
    },
    'a class that is an output too, with arguments that only an output takes'(keep) {
      @ObjectType()
      @InputType('UserInput')
      class User {
        @Field() @Encrypted() @Mask({ func: 'PHONE', unless: 'pii:read', per: 'gender' }) phone: string;
        @Field(() => Int) @Dict({ type: 'gender', as: 'sex', default: '0' }) gender: number;
        @Field({ nullable }) @Dict({ type: 'gender', from: 'gender' }) title: string;
      }
      return [taking(User, keep, 'input'), nested];
    },
  };

  it.each(Object.entries(ways))('check and encrypt %s', async (_, define) => {
    const saved = [];
    const [Saves, write] = define((given) => saved.push(given));
    const codebook = newCodebook({ can: () => false });
    const send = await serveNest(codebook, [giving(String), Saves]);
    const save = async (phone, code) =>
      faults(await send(`mutation { save(${write(`phone: "${phone}", gender: ${code}`)}) }`));

    expect(await save(PHONE, 7)).toEqual(['save: BAD_USER_INPUT']);
    expect(await save(MASKED, 1)).toEqual(['save: BAD_USER_INPUT']);
    expect(await save(PHONE, 1)).toEqual([]);
    expect(saved.map(({ phone, gender }) => [codebook.decrypt(phone), gender])).toEqual([[PHONE, 1]]);
  });

  it('check the argument of a @ResolveField for a declared field', async () => {
    @ObjectType()
    class User {
      @Field({ nullable }) title: string;
    }
    @Resolver(() => User)
    class Users {
      @ResolveField() title(@Args('gender') @Dict({ type: 'gender' }) code: string) {
        return code;
      }
    }
    const send = await serveNest(newCodebook(), [giving(User), Users]);
    const result = await send('{ row { known: title(gender: "1") unknown: title(gender: "7") } }');
    expect(result.data).toEqual({ row: { known: '1', unknown: null } });
    expect(faults(result)).toEqual(['row.unknown: BAD_USER_INPUT']);
  });

  it('give ValidationPipe ciphertext, so that a rule on the plain value refuses every value', async () => {
    @InputType()
    class UserInput {
      @Field() @Encrypted() @IsMobilePhone('zh-CN') phone: string;
    }
    @Resolver()
    class Saves {
      @Mutation(() => Boolean, { nullable }) save(@Args('input') _input: UserInput) {}
    }
    const send = await serveNest(newCodebook(), [giving(String), Saves], { pipes: [new ValidationPipe()] });
    expect(faults(await send(`mutation { save(input: { phone: "${PHONE}" }) }`))).toEqual(['save: BAD_REQUEST']);
  });

  it('let a validator decrypt first, as the guide shows', async () => {
    const codebook = newCodebook();
    const validate = (stored) => isMobilePhone(codebook.decrypt(stored), 'zh-CN');
    @InputType()
    class UserInput {
      @Field() @Encrypted() @ValidateBy({ name: 'isPhone', validator: { validate } }) phone: string;
    }
    const saved = [];
    @Resolver()
    class Saves {
      @Mutation(() => Boolean, { nullable }) save(@Args('input') input: UserInput) {
        saved.push(codebook.decrypt(input.phone));
      }
    }
    const pipes = [new ValidationPipe({ transform: true, whitelist: true })];
    const send = await serveNest(codebook, [giving(String), Saves], { pipes });
    expect(faults(await send('mutation { save(input: { phone: "12" }) }'))).toEqual(['save: BAD_REQUEST']);
    expect(faults(await send(`mutation { save(input: { phone: "${PHONE}" }) }`))).toEqual([]);
    expect(saved).toEqual([PHONE]);
  });
});

describe("a mistake with Nest's decorators", () => {
  it('is thrown where the decorator stands', () => {
    class User {}
    Mask()(User.prototype, 'phone');
    expect([
      ...mistakesOf(() => Mask({ func: 'NONE' })(User.prototype, 'phone')),
      ...mistakesOf(() => Encrypted()(User)),
      ...mistakesOf(() => Mask()(User, 'hotline')),
    ]).toEqual([
      'User.phone: It has @Mask twice. Keep one.',
      'User: @Encrypted fits no class. Move it to the fields.',
      'User.hotline: @Mask fits no static member or constructor. Move it to a field.',
    ]);
    for (const target of [User, User.prototype, 'PHONE']) expect(() => Mask(target)).toThrow('write @Mask({ … })');
  });

  it('stops the application when it stands on a resolver class or on no argument', async () => {
    @ArgsType()
    class Filter {
      @Field() phone: string;
    }
    @Resolver()
    @Mask()
    class Users {
      @Query(() => String) find(@Args() @Encrypted() _filter: Filter) {}
    }
    await expect(serveNest(newCodebook(), [Users])).rejects.toThrow(
      /Users: @Mask fits no resolver class[\s\S]*Users\.find: Parameter 1 is not one argument/,
    );
  });

  it('stops the application when an argument is misspelt', async () => {
    @ObjectType()
    class User {
      @Field() @Mask({ unles: 'pii:read' }) phone: string;
    }
    await expect(serveNest(newCodebook(), [giving(User)])).rejects.toThrow(/User\.phone.*"unles".*"unless"/);
  });
});
