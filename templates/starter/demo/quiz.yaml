title: "Quiz 2: time response"
course: Control Systems
duration: 40 minutes
problems:
  - closed-loop
  - first-order-specs
  - scaled-inputs
  - {id: identify, points: 6}
