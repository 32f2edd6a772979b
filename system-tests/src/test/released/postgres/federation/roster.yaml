version: 1
federation: "local"
coins: "keyed"
gateway:
  name: "query-gateway"
  key: "sotto1-aEUrermd-85K7v6U0K1qHZoqF1ewGDyE-i1phcBU5x2EBUi6_vPFbhew4qA5Ly9WqOyZ5ms45u3e9PcZIBOoCA"
accountant:
  name: "budget-accountant"
  key: "sotto1-pZx6vVDaPwfonh3VXcwVLxMHhhYzsd-OrgaSdZ9tTcyHrbqiqJZux71u_zKCUMfs92MaBpyxkBoHXHvWZs7iRA"
parties:
- name: "party-1"
  key: "sotto1-SsyCZ_bHj68qpV3cQxKgKsXvscxeGyK3GaoDW28ZdQ00-MOX3v67btrmHYuOBu5HY1I7Aew191ujwmG-e2faQw"
- name: "party-2"
  key: "sotto1-wx24BaFktBzU6kAlJxdtb0prIGK1_cu3580P-q0w7M8e6snHFzVbs9K_JDP1tfnHw6UMx3PEvZ62h9RBeuGLXg"
- name: "party-3"
  key: "sotto1-kCwgmMv98g7x1XQbtGcejrhGeSFh1Ywclm8BIT8CvRw-MduF9JkB-Thaq3brZgXQK2iJxJCoSjc-3nWe8qlyAg"
