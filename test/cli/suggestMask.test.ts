import { expect, it } from 'vitest';
import { suggestMask } from '../../src/addons/cli/check/suggestMask.js';

it.each([
  ['PHONE', 'phone phonenumber contactPhone mobile_no PHONE_NUMBER phone2 telephone telphone'],
  ['EMAIL', 'email eMail workEmailAddress emails'],
  ['ID_CARD', 'idCard idcard userIDCard id_card_no idNumber ssn'],
  ['BANK_CARD', 'bankCardNo iban'],
  ['IP', 'ip user_ip oper_ip operIp userip loginIP ipaddr remote_addr'],
  [
    undefined,
    'phoneType emailCount emailVerifiedAt hotel automobile microphone id validCard maskedPhone totalEmails zip vip tip ownership ipCount _',
  ],
])('suggests %s for %s', (func, names) => {
  expect(names.split(' ').filter((name) => suggestMask(name) !== func)).toEqual([]);
});
