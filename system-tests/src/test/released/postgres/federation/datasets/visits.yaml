name: visits
budget: {epsilon: 20, delta: 1e-4, composition: basic}
privacy_unit: {column: person, max_rows: 1}
columns:
  person: {type: id}
  age: {type: integer, min: 0, max: 99}
  ward: {type: category, values: [east, west]}
  cost: {type: decimal, min: 0, max: 100, scale: 2}
  smoker: {type: boolean}
