import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Semaphore;

/** N cars share three places. */
public class CarPark {
    static final int N = 12;
    static final Semaphore places = new Semaphore(3);
    static int parked;

    static synchronized void count(int change) {
        parked += change;
        assert parked <= 3;
    }

    static void park(int car) {
        places.acquireUninterruptibly();
        count(+1);
        System.out.println("car " + car + " is parked");
        count(-1);
        places.release();
    }

    public static void main(String[] args) throws InterruptedException {
        List<Thread> cars = new ArrayList<>();
        for (int i = 0; i < N; i++) {
            int car = i;
            cars.add(new Thread(() -> park(car)));
        }
        cars.forEach(Thread::start);
        for (Thread car : cars) {
            car.join();
        }
        assert parked == 0;
    }
}
