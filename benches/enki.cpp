// Huddle's baseline run in Enki, for benches/speed. Usage: enki ROBOTS SECONDS
// Enki measures in centimetres and has no line-of-sight sensor, so each robot scans the others until it finds one.
#include <enki/PhysicalEngine.h>
#include <enki/robots/e-puck/EPuck.h>

#include <cmath>
#include <iostream>
#include <random>
#include <string>
#include <vector>

namespace {
constexpr double kRadius = 3.7, kTopSpeed = 12.8, kTick = 0.005, kFill = 0.02;
using Swarm = std::vector<Enki::EPuck*>;

bool SeesAnother(const Enki::EPuck& viewer, const Swarm& swarm) {
  const Enki::Vector facing(std::cos(viewer.angle), std::sin(viewer.angle));
  for (const Enki::EPuck* other : swarm) {
    const Enki::Vector offset = other->pos - viewer.pos;
    if (offset * facing > 0 && std::abs(facing.cross(offset)) <= kRadius) return true;
  }
  return false;
}
}  // namespace

int main(int argc, char** argv) {
  if (argc != 3) {
    std::cerr << "usage: enki ROBOTS SECONDS\n";
    return 2;
  }
  Swarm swarm(std::stoul(argv[1]));
  const long ticks = std::lround(std::stod(argv[2]) / kTick);

  Enki::World world;
  std::mt19937 random(1);
  std::uniform_real_distribution<double> place(0, kRadius * std::sqrt(swarm.size() * M_PI / kFill));
  std::uniform_real_distribution<double> heading(0, 2 * M_PI);
  for (Enki::EPuck*& robot : swarm) {
    robot = new Enki::EPuck(Enki::EPuck::CAPABILITY_NONE);  // The world owns it.
    robot->pos.x = place(random);
    robot->pos.y = place(random);
    robot->angle = heading(random);
    world.addObject(robot);
  }

  for (long done = 0; done < ticks; ++done) {
    for (Enki::EPuck* robot : swarm) {
      robot->leftSpeed = SeesAnother(*robot, swarm) ? kTopSpeed : -0.7 * kTopSpeed;
      robot->rightSpeed = -kTopSpeed;
    }
    world.step(kTick);
  }
}
