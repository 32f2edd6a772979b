version: 1
federation: "local"
coins: "keyed"
gateway:
  name: "query-gateway"
  key: "sotto1-ki6fduwRL4PaSDKUSq9ZyP5ULShpDaBnxOUShzkmZtCZi-IqrxZzTDC2sGL29V9Me0puCmu9zEk2PtqmhMopDw"
accountant:
  name: "budget-accountant"
  key: "sotto1-E1cufOCh8L1lPwauialQLYWg82RcW0NzUUJe7I-fY9xO96UeatV6LiTyK9B5gTe6FpRWqaCd7dzVUkd9524deg"
parties:
- name: "party-1"
  key: "sotto1-7inq_Ge3kxupokuT_1TcXgoG8_77bJwWy6m90C3VQhLRliynho8cjREGD5rnAou4uAvkZuMPqpsZxpDVSS25WA"
- name: "party-2"
  key: "sotto1-YWE9-29q73o3fSy0wZgD3zqE3D9ctQqgqonrMrB4DDiVP6qEvp2_yhNJ_W0Iwx3Zlee71vpRIK72E35I7FzheQ"
- name: "party-3"
  key: "sotto1-kVNDYLchaW2BFlCghQFMK7yKBmrHuBaC10nAXJLy6ET-ipIalSwCFiKhp9Y17eMbETe0b_8sWwuJBWOaDRIgcA"
