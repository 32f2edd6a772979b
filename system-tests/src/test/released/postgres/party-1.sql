SET statement_timeout = 0;
SET lock_timeout = 0;
SET idle_in_transaction_session_timeout = 0;
SET client_encoding = 'UTF8';
SET standard_conforming_strings = on;
SELECT pg_catalog.set_config('search_path', '', false);
SET check_function_bodies = false;
SET xmloption = content;
SET client_min_messages = warning;
SET row_security = off;
SET default_tablespace = '';
SET default_table_access_method = heap;
CREATE TABLE public.attempts (
    attempt text NOT NULL,
    state text NOT NULL,
    run_key text,
    request text,
    report text,
    answer bytea
);
CREATE TABLE public.budgets (
    dataset text NOT NULL,
    composition text NOT NULL,
    epsilon text NOT NULL,
    delta text NOT NULL
);
CREATE TABLE public.flyway_schema_history (
    installed_rank integer NOT NULL,
    version character varying(50),
    description character varying(200) NOT NULL,
    type character varying(20) NOT NULL,
    script character varying(1000) NOT NULL,
    checksum integer,
    installed_by character varying(100) NOT NULL,
    installed_on timestamp without time zone DEFAULT now() NOT NULL,
    execution_time integer NOT NULL,
    success boolean NOT NULL
);
CREATE TABLE public.history (
    sequence bigint NOT NULL,
    dataset text NOT NULL,
    attempt text NOT NULL,
    event text NOT NULL,
    entry text NOT NULL,
    hash text NOT NULL
);
CREATE TABLE public.ledger (
    owner text NOT NULL
);
CREATE TABLE public.spending (
    dataset text NOT NULL,
    analyst text NOT NULL,
    epsilon text NOT NULL,
    delta text NOT NULL,
    rho text NOT NULL,
    sampler_delta text NOT NULL
);
INSERT INTO public.attempts VALUES ('4260fd6d-8a12-4a02-ae07-89f060564f59', 'ANSWERED', 'd0080affd725fa0bd0c905784a5598a98fcf18a4326b9dc030570cb6fc89614c', '{"statement":"{\"attempt\":\"4260fd6d-8a12-4a02-ae07-89f060564f59\",\"analyst\":\"local\",\"id\":\"answered\",\"content\":\"{\\\"sql\\\":\\\"SELECT ward, COUNT(*), AVG(cost), MEDIAN(age) FROM visits GROUP BY ward\\\",\\\"epsilon\\\":1}\",\"dataset\":\"visits\",\"dataset_digest\":\"c80a5cb4bb1d7616ae93918a7d199593c40b08560e0ab524411c8a90a9ea3b20\",\"epsilon\":1,\"delta\":8.8817841970012523233890533447265625E-16,\"deadline_millis\":1798134570227}","signature":"comAON1dhBztzLehXM/d4hPqoYPNhu/vcFcGjOd1nwk3Bd7MK4v7QdoOrkN1F1Qeer8b58x/LXwJNPUQWLE9Bw=="}', '{"type":"Answered","receipt":{"statement":"{\"version\":1,\"analyst\":\"local\",\"id\":\"answered\",\"request\":\"{\\\"sql\\\":\\\"SELECT ward, COUNT(*), AVG(cost), MEDIAN(age) FROM visits GROUP BY ward\\\",\\\"epsilon\\\":1}\",\"plan_digest\":\"c4e04eb36e5d79abb5c5951b0a46257a78be9cbdba4af4bf53b5ea9557ee548c\",\"epsilon\":1,\"delta\":8.8817841970012523233890533447265625E-16,\"answer_digest\":\"6f91ce7574c3391fc9457afa633a1ca44d6851804f11939f2ee1f845b4da61c8\"}","signature":"B1T0Lfg3XFR8N5YK8B2qi1RkFjE40ubFX/ovyEMWH6U/RNpig/aCNpZaRvR9EkveVQEReutpVzvoQqxHaAwxAQ=="},"rounds":45,"bytes_sent":311226}', '\x1f8b08000000000000ff4d4fc96ec4200cfd179f99882564bbf72b46516511ab454d480459548df2ef35e94c550e60bd8de707f8013ac0900e8a348080b4e2ba25c6d2e61cd170816e1eb729307a87036396b9790b2bbfb87ff03dd1e031402f20ce4796dd813031afa59085bc8e30552fd84f1937a530b6a85a55ab5258d9b3d38795e28e23db1fcf78ceb9a94ad86cbc69515fbafc23137fb14abe4656bd46f10fed4fae85e1eb9d629c634e7fd6ed5acdd412fd8eeefb17779f187c9a78fd1197111df172b4243fce013a2560a07145e89aa26954dd94aaada554da6aa38d695a698d29cb5a57b6d2f68dab9fe70f62e5cc5b61010000');
INSERT INTO public.attempts VALUES ('e13f76bd-d71d-4a6e-b317-09d57eb4ca8a', 'ANSWERED', '2a66b7c79f86677ea8c9f7abedec8b98b5d60fdb54a0568e699280098945e554', '{"statement":"{\"attempt\":\"e13f76bd-d71d-4a6e-b317-09d57eb4ca8a\",\"analyst\":\"local\",\"id\":\"gaussian\",\"content\":\"{\\\"sql\\\":\\\"SELECT COUNT(*) FROM surveys\\\",\\\"epsilon\\\":0.5,\\\"delta\\\":1E-7,\\\"mechanism\\\":\\\"gaussian\\\"}\",\"dataset\":\"surveys\",\"dataset_digest\":\"854292d2007d9af02d3766345d4276d6e2ab184d0fc26ff3efd77de3b6770be7\",\"epsilon\":0.5,\"delta\":1E-7,\"rho\":0.00617921125116369173895475853462,\"deadline_millis\":1798134574373}","signature":"RAcqHYYSX1c3dywNkf81LPD4etXx066gBlWXEb5IR9WtXpq/64qxnLARsr6XzOHKnB0Lm1X2YoKc4oXXERH3Ag=="}', '{"type":"Answered","receipt":{"statement":"{\"version\":1,\"analyst\":\"local\",\"id\":\"gaussian\",\"request\":\"{\\\"sql\\\":\\\"SELECT COUNT(*) FROM surveys\\\",\\\"epsilon\\\":0.5,\\\"delta\\\":1E-7,\\\"mechanism\\\":\\\"gaussian\\\"}\",\"plan_digest\":\"9b2d3da46beab0d5ed0029ad43386106e9c737b159a35c3803953ab40418e2b6\",\"epsilon\":0.5,\"delta\":1E-7,\"answer_digest\":\"79f4086cc031a076419f5d835885dffab48e48737ee2e75e172aab2b78ae10e9\"}","signature":"irejp0oIPoVy2ShpItbznEyoZFlHq74opAUvLiFs5mP1UpqdNjyeogf6UG/CAuFENL59UAcICsj71THMV85vAQ=="},"rounds":13,"bytes_sent":1376}', '\x1f8b08000000000000ff55cd4b0ac3300c04d0bb68ed1487100adef714c10b618bd6e04fb0ec94127cf72ad04d779a37033a217830f0c4ce1c3083026ed83a8b71778ec893177425f6944537397b6e6015d4f2be605bb5951472a37a60143a7f1be9a645cd7ab17628d86b38d07dae3a917b610e9cfe3fd3ce21960c46df56059e624330f363ba8ff105263809e1a7000000');
INSERT INTO public.attempts VALUES ('032ee707-74df-44cb-95bf-5c2e6d052076', 'ANSWERED', 'd10d2b20b698605ab82d248b3cb383e29d8772bd24df4ba0fcc9abc49bef6b99', '{"statement":"{\"attempt\":\"032ee707-74df-44cb-95bf-5c2e6d052076\",\"analyst\":\"local\",\"id\":\"laplace\",\"content\":\"{\\\"sql\\\":\\\"SELECT SUM(age) FROM surveys\\\",\\\"epsilon\\\":0.25}\",\"dataset\":\"surveys\",\"dataset_digest\":\"854292d2007d9af02d3766345d4276d6e2ab184d0fc26ff3efd77de3b6770be7\",\"epsilon\":0.25,\"delta\":8.8817841970012523233890533447265625E-16,\"deadline_millis\":1798134575345}","signature":"TILvgC+wI/adn7DsD77+EqCsbV/UrMOuao1FBIEVOkOroH/ThzFXrQUEx5TfcJwUxKYCP5UO4mFppz8W6abRBg=="}', '{"type":"Answered","receipt":{"statement":"{\"version\":1,\"analyst\":\"local\",\"id\":\"laplace\",\"request\":\"{\\\"sql\\\":\\\"SELECT SUM(age) FROM surveys\\\",\\\"epsilon\\\":0.25}\",\"plan_digest\":\"66436a9d97814cd3ca47795cc61827cafda65c19807bc9574d601d8e07a2b703\",\"epsilon\":0.25,\"delta\":8.8817841970012523233890533447265625E-16,\"answer_digest\":\"d1ce05ce2f0e67c55a72b107c7424b99e216fb22fcfade0e724be5c07d1a2720\"}","signature":"8yoaAQtUNoBN1uwOZ+sBKaLq3hlLcWCf/ycbSCVgzlyCJY0V7fUgXk4Hsp0n86u0RRbww6RnTX+FEGfv7qhZAQ=="},"rounds":13,"bytes_sent":1772}', '\x1f8b08000000000000ff558dcb0e83201405ffe5aea9e1a9e8be5f615810202909a011b4698cffde6b775d9e3993cc09d1c304c9aec9ba00046ab36daf88eaee5c083e78846e497b2e4867c4190c816d79df7366231506772c2d6c874d08cf9f83df83f5aa274af6dc988bc0bac5c3bacf2de4e05eb6c49affd261ad312d0526da7145c087d42c4cbad39a0d5ab271a09471c50517428f540921e5c031c1d51353d7f5053822f2c6cc000000');
INSERT INTO public.attempts VALUES ('6711b494-f3eb-4803-9d0e-50fc0e657cc8', 'REFUNDED', '52e96c431ce6f1ea93f4c0b5c4a261ceefcdbadf7d8adf040cfe2538357f9f6c', '{"statement":"{\"attempt\":\"6711b494-f3eb-4803-9d0e-50fc0e657cc8\",\"analyst\":\"local\",\"id\":\"refunded\",\"content\":\"{\\\"sql\\\":\\\"SELECT SUM(cost) FROM surveys\\\",\\\"epsilon\\\":0.125}\",\"dataset\":\"surveys\",\"dataset_digest\":\"854292d2007d9af02d3766345d4276d6e2ab184d0fc26ff3efd77de3b6770be7\",\"epsilon\":0.125,\"delta\":8.8817841970012523233890533447265625E-16,\"deadline_millis\":1798134575854}","signature":"ym+sGr0AkY0yH+artjdORu33Jt3RRaRZkZvrO0uQllT0xEQh13LBokPbSSar1+UtgAuhZcQvZ9bAK49hB3xzCQ=="}', '{"title":"Not allowed","status":403,"detail":"party-2 does not allow the column ''cost'' on ''surveys''. Ask its holder, or do without.","charged":false}', NULL);
INSERT INTO public.attempts VALUES ('ab3282b4-69b0-4a1f-9626-b801b7ab3812', 'ANSWERED', '90dad88c8408cd7a67e8cfc7ac41507205d843741019ab53373e036a8ea077c1', '{"statement":"{\"attempt\":\"ab3282b4-69b0-4a1f-9626-b801b7ab3812\",\"analyst\":\"local\",\"id\":\"model\",\"content\":\"{\\\"dataset\\\":\\\"visits\\\",\\\"kind\\\":\\\"logistic\\\",\\\"method\\\":\\\"gradient\\\",\\\"label\\\":\\\"smoker\\\",\\\"positive\\\":[true],\\\"features\\\":[\\\"age\\\",\\\"ward\\\"],\\\"epsilon\\\":2,\\\"delta\\\":0.000001,\\\"steps\\\":5}\",\"dataset\":\"visits\",\"dataset_digest\":\"c80a5cb4bb1d7616ae93918a7d199593c40b08560e0ab524411c8a90a9ea3b20\",\"epsilon\":2,\"delta\":0.000001,\"rho\":0.0881526883732075,\"deadline_millis\":1798136316315}","signature":"gsCgxY0SmZ44v+Nd2Gp2rkRDaTLwcXQYrRQO7NT2zPeJb4kJ5yFGdNpZz5LGCMsD2Q3b1cjGFTqp4Rr5LldKCA=="}', '{"type":"Answered","receipt":{"statement":"{\"version\":1,\"analyst\":\"local\",\"id\":\"model\",\"request\":\"{\\\"dataset\\\":\\\"visits\\\",\\\"kind\\\":\\\"logistic\\\",\\\"method\\\":\\\"gradient\\\",\\\"label\\\":\\\"smoker\\\",\\\"positive\\\":[true],\\\"features\\\":[\\\"age\\\",\\\"ward\\\"],\\\"epsilon\\\":2,\\\"delta\\\":0.000001,\\\"steps\\\":5}\",\"plan_digest\":\"deb89f40b85bb00793c24719f6aa81c1828537bf9b7012c05d674dc4dc7a7d67\",\"epsilon\":2,\"delta\":0.000001,\"answer_digest\":\"aab7bae9287e9eee40ef2fbe28560f4e94fae062cff647ca79694984fea6da28\"}","signature":"hg1lv/FThsTJozEbo3voKY9NsuhKjn0YSMzEVPWpv7dgqG25L46VN7tYx5j6/XvsPheoEOgr/kXzcEL8lHXOAA=="},"rounds":24,"bytes_sent":31800}', '\x1f8b08000000000000ffa551d18e832010fc179e7b8d8a8af82b974b43716b37553080bd6b1afffd06dbdc0f9c0989ecceeccc0e4fc183e8c5ec079ac441c464d21a5188abb544030d28be9afd53dc2944f64ef4e5410c26994809d03b474e11b81bbb3c6bf223c7c43633295d7dae8dc10c4c2ea1369933a4a030fb1b0514160f3edf49f49f29acf4854aa025784b31b21b05842f045b8160ecf3299c998115662490d363c917b7cee77dd8ccb05740d9fc885e6bfcf07b4aad8fcd76f8a37f9b90777bf3ad4934faf0101be483ff3e456ba65d5cac8ed3692237a6abd89010a58406ac3cb1ca7c1eccaee73c473a45ec5aaa639383a4051828621bbe1bfbc88499ecd5388e738ec4ac70661c4c00ca53ceb542ae34a53cf258e40f4187abdfaf5d573655db7552c9aa509080cd785a28e413335b428c5da26069c1c37c94c756d65559a84aaa522b0cb79e2e17b6f925f6057286594a2a25bba62aaabaa95b0de09e0e0c9389af49b22d3a298b5677ba903500f46e68d56adda0dd56b253dbf6df85b7ed1785eeb07293020000');
INSERT INTO public.attempts VALUES ('4479aba4-76bf-4c44-963b-362163e749b6', 'OPENING', 'a31d3b7051c95c0d06e9785c04c2094739d043fd4cb4ecf0c06eda26bc058e71', '{"statement":"{\"attempt\":\"4479aba4-76bf-4c44-963b-362163e749b6\",\"analyst\":\"local\",\"id\":\"failed\",\"content\":\"{\\\"dataset\\\":\\\"visits\\\",\\\"kind\\\":\\\"logistic\\\",\\\"method\\\":\\\"gradient\\\",\\\"label\\\":\\\"smoker\\\",\\\"positive\\\":[true],\\\"features\\\":[\\\"age\\\"],\\\"epsilon\\\":3,\\\"delta\\\":0.000001,\\\"steps\\\":2000}\",\"dataset\":\"visits\",\"dataset_digest\":\"c80a5cb4bb1d7616ae93918a7d199593c40b08560e0ab524411c8a90a9ea3b20\",\"epsilon\":3,\"delta\":0.000001,\"rho\":0.185069840640086,\"deadline_millis\":1798136317009}","signature":"RCrFtHTLDMnyrNTTSH8ndRDm7osbM/I5OEomhVr7HDT7ZIi3O0fBKxpHYR0x4dsa5HbdfSndQI5M21N4K5beCA=="}', '{"title":"Cancelled","status":410,"detail":"The run was cancelled.","charged":false}', NULL);
INSERT INTO public.budgets VALUES ('visits', 'BASIC', '20', '0.0001');
INSERT INTO public.budgets VALUES ('surveys', 'ZCDP', '20', '0.0001');
INSERT INTO public.flyway_schema_history VALUES (1, '1', 'budgets and history', 'SQL', 'V1__budgets_and_history.sql', -1588270229, 'postgres', '2026-12-24 17:48:26.132156', 84, true);
INSERT INTO public.flyway_schema_history VALUES (2, '2', 'attempts', 'SQL', 'V2__attempts.sql', -840198707, 'postgres', '2026-12-24 17:48:26.440564', 41, true);
INSERT INTO public.history VALUES (1, 'visits', '4260fd6d-8a12-4a02-ae07-89f060564f59', 'charged', '{"version":1,"sequence":1,"at":"2026-12-24T17:48:34.165214054Z","event":"charged","dataset":"visits","analyst":"local","id":"answered","attempt":"4260fd6d-8a12-4a02-ae07-89f060564f59","request":"{\"sql\":\"SELECT ward, COUNT(*), AVG(cost), MEDIAN(age) FROM visits GROUP BY ward\",\"epsilon\":1}","epsilon":1,"delta":8.8817841970012523233890533447265625E-16,"charge":{"epsilon":1,"delta":8.8817841970012523233890533447265625E-16,"rho":0,"sampler_delta":0},"previous_hash":""}', 'bdd0f4310f175146ec0cfe7e43f00830f5aedca17b655f61d6f617bd96687ee9');
INSERT INTO public.history VALUES (2, 'surveys', 'e13f76bd-d71d-4a6e-b317-09d57eb4ca8a', 'charged', '{"version":1,"sequence":2,"at":"2026-12-24T17:48:36.897075504Z","event":"charged","dataset":"surveys","analyst":"local","id":"gaussian","attempt":"e13f76bd-d71d-4a6e-b317-09d57eb4ca8a","request":"{\"sql\":\"SELECT COUNT(*) FROM surveys\",\"epsilon\":0.5,\"delta\":1E-7,\"mechanism\":\"gaussian\"}","epsilon":0.5,"delta":1E-7,"charge":{"epsilon":0.5,"delta":1E-7,"rho":0.125,"sampler_delta":0},"previous_hash":"bdd0f4310f175146ec0cfe7e43f00830f5aedca17b655f61d6f617bd96687ee9"}', '0bac5e7b90dd0db85b0bff4e35195f063b1f90a1197eacf1ab3a4d75512c69c6');
INSERT INTO public.history VALUES (3, 'surveys', '032ee707-74df-44cb-95bf-5c2e6d052076', 'charged', '{"version":1,"sequence":3,"at":"2026-12-24T17:48:37.512389800Z","event":"charged","dataset":"surveys","analyst":"local","id":"laplace","attempt":"032ee707-74df-44cb-95bf-5c2e6d052076","request":"{\"sql\":\"SELECT SUM(age) FROM surveys\",\"epsilon\":0.25}","epsilon":0.25,"delta":8.8817841970012523233890533447265625E-16,"charge":{"epsilon":0.25,"delta":8.8817841970012523233890533447265625E-16,"rho":0.03125,"sampler_delta":0},"previous_hash":"0bac5e7b90dd0db85b0bff4e35195f063b1f90a1197eacf1ab3a4d75512c69c6"}', '4a7f4c7345c4e1e1dfbbc1a42cafa704f55f94d16af4f9996ae2fbae8add0912');
INSERT INTO public.history VALUES (4, 'surveys', '6711b494-f3eb-4803-9d0e-50fc0e657cc8', 'charged', '{"version":1,"sequence":4,"at":"2026-12-24T17:48:38.000129475Z","event":"charged","dataset":"surveys","analyst":"local","id":"refunded","attempt":"6711b494-f3eb-4803-9d0e-50fc0e657cc8","request":"{\"sql\":\"SELECT SUM(cost) FROM surveys\",\"epsilon\":0.125}","epsilon":0.125,"delta":8.8817841970012523233890533447265625E-16,"charge":{"epsilon":0.125,"delta":8.8817841970012523233890533447265625E-16,"rho":0.0078125,"sampler_delta":0},"previous_hash":"4a7f4c7345c4e1e1dfbbc1a42cafa704f55f94d16af4f9996ae2fbae8add0912"}', 'e0eedd568901688f03cfa9e838f8c5960307a29d417f9b58130b4aa121ce1659');
INSERT INTO public.history VALUES (5, 'surveys', '6711b494-f3eb-4803-9d0e-50fc0e657cc8', 'refunded', '{"version":1,"sequence":5,"at":"2026-12-24T17:48:38.258254159Z","event":"refunded","dataset":"surveys","analyst":"local","id":"refunded","attempt":"6711b494-f3eb-4803-9d0e-50fc0e657cc8","request":"{\"sql\":\"SELECT SUM(cost) FROM surveys\",\"epsilon\":0.125}","epsilon":0.125,"delta":8.8817841970012523233890533447265625E-16,"charge":{"epsilon":0.125,"delta":8.8817841970012523233890533447265625E-16,"rho":0.0078125,"sampler_delta":0},"previous_hash":"e0eedd568901688f03cfa9e838f8c5960307a29d417f9b58130b4aa121ce1659"}', '8cdaa7e3d597b959ed4fff3b7334df4a6933bd04f8c340ea5392d9c53d5866ea');
INSERT INTO public.history VALUES (6, 'visits', 'ab3282b4-69b0-4a1f-9626-b801b7ab3812', 'charged', '{"version":1,"sequence":6,"at":"2026-12-24T17:48:38.475979955Z","event":"charged","dataset":"visits","analyst":"local","id":"model","attempt":"ab3282b4-69b0-4a1f-9626-b801b7ab3812","request":"{\"dataset\":\"visits\",\"kind\":\"logistic\",\"method\":\"gradient\",\"label\":\"smoker\",\"positive\":[true],\"features\":[\"age\",\"ward\"],\"epsilon\":2,\"delta\":0.000001,\"steps\":5}","epsilon":2,"delta":0.000001,"charge":{"epsilon":2,"delta":0.000001,"rho":0,"sampler_delta":0},"previous_hash":"8cdaa7e3d597b959ed4fff3b7334df4a6933bd04f8c340ea5392d9c53d5866ea"}', 'e04d236ab088cb59b2ea4d2e6ccb7abca593b66cda47293220cfa6b2a158b5f3');
INSERT INTO public.history VALUES (7, 'visits', '4479aba4-76bf-4c44-963b-362163e749b6', 'charged', '{"version":1,"sequence":7,"at":"2026-12-24T17:48:39.103152739Z","event":"charged","dataset":"visits","analyst":"local","id":"failed","attempt":"4479aba4-76bf-4c44-963b-362163e749b6","request":"{\"dataset\":\"visits\",\"kind\":\"logistic\",\"method\":\"gradient\",\"label\":\"smoker\",\"positive\":[true],\"features\":[\"age\"],\"epsilon\":3,\"delta\":0.000001,\"steps\":2000}","epsilon":3,"delta":0.000001,"charge":{"epsilon":3,"delta":0.000001,"rho":0,"sampler_delta":0},"previous_hash":"e04d236ab088cb59b2ea4d2e6ccb7abca593b66cda47293220cfa6b2a158b5f3"}', 'a85617d70261606c8757f7e9b8978c23747a3a3a60830590db0e1032acfbe2c8');
INSERT INTO public.ledger VALUES ('party-1 of local');
INSERT INTO public.spending VALUES ('surveys', '', '0.750', '1.0000000088817841970012523233890533447265625E-7', '0.1562500', '0');
INSERT INTO public.spending VALUES ('surveys', 'local', '0.750', '1.0000000088817841970012523233890533447265625E-7', '0.1562500', '0');
INSERT INTO public.spending VALUES ('visits', '', '6', '0.00000200000000088817841970012523233890533447265625', '0', '0');
INSERT INTO public.spending VALUES ('visits', 'local', '6', '0.00000200000000088817841970012523233890533447265625', '0', '0');
ALTER TABLE ONLY public.attempts
    ADD CONSTRAINT attempts_pkey PRIMARY KEY (attempt);
ALTER TABLE ONLY public.budgets
    ADD CONSTRAINT budgets_pkey PRIMARY KEY (dataset);
ALTER TABLE ONLY public.flyway_schema_history
    ADD CONSTRAINT flyway_schema_history_pk PRIMARY KEY (installed_rank);
ALTER TABLE ONLY public.history
    ADD CONSTRAINT history_attempt_event_key UNIQUE (attempt, event);
ALTER TABLE ONLY public.history
    ADD CONSTRAINT history_pkey PRIMARY KEY (sequence);
ALTER TABLE ONLY public.spending
    ADD CONSTRAINT spending_pkey PRIMARY KEY (dataset, analyst);
CREATE UNIQUE INDEX attempts_charged ON public.attempts USING btree (run_key) WHERE (state <> ALL (ARRAY['DECLINED'::text, 'REFUNDED'::text]));
CREATE INDEX flyway_schema_history_s_idx ON public.flyway_schema_history USING btree (success);
CREATE INDEX history_by_dataset ON public.history USING btree (dataset, sequence);
